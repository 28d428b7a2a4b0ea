package dev.cairn.platform.http.openapi;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.platform.http.CurrentRequest;
import jakarta.ws.rs.BeanParam;
import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.QueryParam;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Type;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.annotations.parameters.RequestBody;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.jboss.resteasy.reactive.RestHeader;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** Describes what a route takes. */
final class Requests {
    /** One step of a JSON Patch, by RFC 6902. */
    record PatchStep(
            String op,
            String path,
            @Nullable String from,
            @Nullable JsonText value) {}

    private final Schemas schemas;

    Requests(Schemas schemas) {
        this.schemas = schemas;
    }

    void describe(Route route, Calls calls, Operation operation) {
        Map<String, Parameter> parameters = new LinkedHashMap<>();
        Consumer<Parameter> add =
                parameter -> parameters.putIfAbsent(parameter.getIn() + parameter.getName(), parameter);
        route.pathVariables()
                .forEach(name -> add.accept(
                        parameter(Parameter.In.PATH, name, String.class).required(true)));
        Type body = null;
        for (var input : route.method().getParameters()) {
            if (input.isAnnotationPresent(BeanParam.class)) {
                Stream.of(input.getType().getDeclaredFields())
                        .forEach(field -> named(field, field.getName(), field.getAnnotatedType())
                                .ifPresent(add));
            } else if (isBody(route, input)) {
                body = input.getParameterizedType();
            } else {
                named(input, input.getName(), input.getAnnotatedType()).ifPresent(add);
            }
        }
        if (calls.include(CurrentRequest.class, "precondition")) {
            add.accept(parameter(Parameter.In.HEADER, "If-Match", String.class)
                    .description("An ETag. If that is no longer the revision, nothing changes and the answer is 412."));
        }
        if (calls.include(CurrentRequest.class, "idempotency")) {
            add.accept(parameter(Parameter.In.HEADER, "Idempotency-Key", String.class)
                    .description("A request repeated with the same key gets the first answer again."));
        }
        // What annotations add to the signature: descriptions, and headers that the route reads for itself.
        for (Parameter scanned : requireNonNullElse(operation.getParameters(), List.<Parameter>of())) {
            Parameter known = parameters.putIfAbsent(
                    requireNonNullElse(scanned.getRef(), scanned.getIn() + scanned.getName()), scanned);
            if (known != null && scanned.getDescription() != null) {
                known.setDescription(scanned.getDescription());
            }
        }
        operation.setParameters(parameters.isEmpty() ? null : List.copyOf(parameters.values()));
        describeBody(route, body, operation);
    }

    private void describeBody(Route route, @Nullable Type body, Operation operation) {
        if (operation.getRequestBody() != null && operation.getRequestBody().getRef() != null) {
            operation.setRequestBody(OASFactory.createRequestBody()
                    .ref(operation.getRequestBody().getRef()));
            return;
        }
        RequestBody declared = route.method().getAnnotation(RequestBody.class);
        if (declared != null && declared.content().length > 0) {
            operation.setRequestBody(OASFactory.createRequestBody()
                    .required(true)
                    .content(Declared.content(declared.content(), route.consumes(), schemas)));
        } else if (body == null) {
            operation.setRequestBody(null);
        } else {
            Content content = OASFactory.createContent();
            for (String mediaType : route.consumes()) {
                content.addMediaType(mediaType, OASFactory.createMediaType().schema(bodySchema(mediaType, body)));
            }
            operation.setRequestBody(
                    OASFactory.createRequestBody().required(true).content(content));
        }
    }

    private Schema bodySchema(String mediaType, Type body) {
        if (mediaType.equals("application/json-patch+json")) {
            return schemas.of(PatchStep[].class);
        } else if (mediaType.equals("application/merge-patch+json") && body.equals(JsonText.class)) {
            return Schemas.typed(SchemaType.OBJECT).description("The fields to change; null removes one (RFC 7386)");
        }
        return schemas.of(body);
    }

    private static boolean isBody(Route route, java.lang.reflect.Parameter input) {
        boolean bound = Stream.of(input.getAnnotations())
                .anyMatch(
                        annotation -> annotation.annotationType().getName().matches("(jakarta\\.ws|org\\.jboss)\\..*"));
        boolean injected = input.getType().getName().matches("(io\\.vertx|jakarta\\.ws)\\..*");
        return !bound && !injected && !route.pathVariables().contains(input.getName());
    }

    private Optional<Parameter> named(AnnotatedElement input, String javaName, AnnotatedType type) {
        Optional<String> query = Optional.ofNullable(input.getAnnotation(RestQuery.class))
                .map(RestQuery::value)
                .or(() -> Optional.ofNullable(input.getAnnotation(QueryParam.class))
                        .map(QueryParam::value));
        Optional<String> header = Optional.ofNullable(input.getAnnotation(RestHeader.class))
                .map(RestHeader::value)
                .or(() -> Optional.ofNullable(input.getAnnotation(HeaderParam.class))
                        .map(HeaderParam::value));
        return query.or(() -> header).map(name -> {
            Parameter parameter = parameter(
                    query.isPresent() ? Parameter.In.QUERY : Parameter.In.HEADER,
                    name.isEmpty() ? javaName : name,
                    type.getType());
            DefaultValue fallback = input.getAnnotation(DefaultValue.class);
            if (fallback != null) {
                boolean text = parameter.getSchema().getType().contains(SchemaType.STRING);
                parameter
                        .getSchema()
                        .setDefaultValue(
                                text
                                        ? fallback.value()
                                        : Json.mapper().convertValue(Json.parse(fallback.value()), Object.class));
            }
            return parameter;
        });
    }

    private Parameter parameter(Parameter.In place, String name, Type type) {
        return OASFactory.createParameter().in(place).name(name).schema(schemas.of(type));
    }
}
