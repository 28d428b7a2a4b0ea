package dev.cairn.platform.http.openapi;

import static java.util.stream.Collectors.joining;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.HttpMethod;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import java.lang.annotation.Annotation;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.Operation;

/** A resource method, under the path by which OpenAPI knows it. */
record Route(Class<?> resource, Method method, String verb, String path) {
    /** Those of a resource class, inherited ones too, that are not hidden. */
    static Stream<Route> allOf(Class<?> resource) {
        if (Modifier.isAbstract(resource.getModifiers())) {
            return Stream.empty();
        }
        return Stream.of(resource.getMethods())
                .filter(method -> !isHidden(method))
                .flatMap(method -> Stream.of(method.getAnnotations())
                        .map(annotation -> annotation.annotationType().getAnnotation(HttpMethod.class))
                        .filter(Objects::nonNull)
                        .map(verb -> new Route(resource, method, verb.value(), pathOf(resource, method))));
    }

    String operationId() {
        String subject = resource.getSimpleName().replaceFirst("Resource$", "");
        return Character.toLowerCase(subject.charAt(0)) + subject.substring(1) + Schemas.capitalized(method.getName());
    }

    List<String> pathVariables() {
        return Pattern.compile("\\{(\\w+)}")
                .matcher(path)
                .results()
                .map(found -> found.group(1))
                .toList();
    }

    List<String> consumes() {
        return nearest(Consumes.class).map(types -> List.of(types.value())).orElse(List.of(MediaType.APPLICATION_JSON));
    }

    List<String> produces() {
        return nearest(Produces.class).map(types -> List.of(types.value())).orElse(List.of(MediaType.APPLICATION_JSON));
    }

    private <A extends Annotation> Optional<A> nearest(Class<A> type) {
        return Optional.ofNullable(method.getAnnotation(type))
                .or(() -> Optional.ofNullable(resource.getAnnotation(type)));
    }

    private static boolean isHidden(Method method) {
        Operation operation = method.getAnnotation(Operation.class);
        return operation != null && operation.hidden();
    }

    private static String pathOf(Class<?> resource, Method method) {
        return Stream.of(resource.getAnnotation(Path.class), method.getAnnotation(Path.class))
                .filter(Objects::nonNull)
                .map(Path::value)
                .collect(joining("/", "/", ""))
                .replaceAll("\\{(\\w+)\\s*:[^}]*}", "{$1}")
                .replaceAll("/+", "/")
                .replaceFirst("(?<=.)/$", "");
    }
}
