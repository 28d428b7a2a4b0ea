package dev.cairn.platform.http.openapi;

import static com.google.common.base.CaseFormat.LOWER_CAMEL;
import static com.google.common.base.CaseFormat.UPPER_CAMEL;

import com.fasterxml.jackson.databind.JavaType;
import dev.cairn.json.Json;
import dev.cairn.platform.identity.Access;
import java.lang.reflect.Method;
import java.util.List;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.annotations.responses.APIResponse;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestResponse;

/** The method behind an operation. The resource may have inherited it. */
record Route(Class<?> resource, Method method) {
    /** SmallRye is set to call each operation {@code package.Class_method}. */
    static Route scannedAs(String operationId) {
        int split = operationId.lastIndexOf('_');
        Class<?> resource = load(operationId.substring(0, split));
        return Stream.of(resource.getMethods())
                .filter(method -> method.getName().equals(operationId.substring(split + 1)))
                .filter(method -> method.isAnnotationPresent(Access.class))
                .map(method -> new Route(resource, method))
                .findFirst()
                .orElseThrow(() -> new IllegalStateException(operationId + " declares no @Access"));
    }

    static Class<?> load(String name) {
        try {
            return Class.forName(name, false, Thread.currentThread().getContextClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }

    String operationId() {
        return UPPER_CAMEL.to(LOWER_CAMEL, resource.getSimpleName().replaceFirst("Resource$", ""))
                + LOWER_CAMEL.to(UPPER_CAMEL, method.getName());
    }

    boolean takes(Class<?> type) {
        return List.of(method.getParameterTypes()).contains(type);
    }

    boolean repliesWith(Class<?> type) {
        JavaType returned = Json.mapper().constructType(method.getGenericReturnType());
        return (returned.hasRawClass(RestResponse.class) ? returned.containedTypeOrUnknown(0) : returned)
                .isTypeOrSubTypeOf(type);
    }

    /** SmallRye takes any {@code RestResponse} for a 200, and does not read {@code @ResponseStatus}. */
    boolean hidesItsStatus() {
        return (method.getReturnType() == RestResponse.class || method.isAnnotationPresent(ResponseStatus.class))
                && !method.isAnnotationPresent(Answers.class)
                && method.getAnnotationsByType(APIResponse.class).length == 0;
    }
}
