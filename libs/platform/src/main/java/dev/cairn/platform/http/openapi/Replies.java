package dev.cairn.platform.http.openapi;

import com.fasterxml.jackson.databind.JavaType;
import dev.cairn.json.Json;
import dev.cairn.platform.Correlation;
import dev.cairn.platform.errors.Problem;
import dev.cairn.platform.http.Created;
import dev.cairn.platform.http.Revisioned;
import jakarta.ws.rs.core.Response;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.headers.Header;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.responses.APIResponses;
import org.jboss.resteasy.reactive.ResponseStatus;
import org.jboss.resteasy.reactive.RestResponse;
import org.jspecify.annotations.Nullable;

/** Describes what a route answers. */
final class Replies {
    private static final String PROBLEM = "Problem";
    private static final Map<String, Integer> STATUS_BY_BUILDER =
            Map.of("ok", 200, "created", 201, "accepted", 202, "noContent", 204);

    private final Schemas schemas;

    Replies(Schemas schemas) {
        this.schemas = schemas;
    }

    /** The responses that operations refer to. */
    Map<String, APIResponse> shared() {
        return Map.of(
                PROBLEM,
                OASFactory.createAPIResponse()
                        .description("A problem (RFC 9457). Its code is stable, and its detail says what to do.")
                        .addHeader(Correlation.HEADER, header("Finds the request in the logs"))
                        .content(content(
                                List.of(Problem.MEDIA_TYPE), Json.mapper().constructType(Problem.class))));
    }

    void describe(Route route, Calls calls, Operation operation) {
        Map<String, APIResponse> byStatus = declared(route, operation.getResponses());
        JavaType entity = entityOf(route);
        boolean empty = entity.hasRawClass(void.class) || entity.hasRawClass(Void.class);
        if (byStatus.keySet().stream().noneMatch(status -> status.matches("[23].."))) {
            for (int status : statuses(route, calls, empty)) {
                APIResponse response = OASFactory.createAPIResponse()
                        .description(Response.Status.fromStatusCode(status).getReasonPhrase());
                if (status != 204 && !empty && !route.verb().equals("HEAD")) {
                    response.setContent(content(route.produces(), entity));
                }
                byStatus.put(Integer.toString(status), response);
            }
        }
        byStatus.forEach((status, response) -> {
            if (response.getRef() != null) {
                return;
            }
            if (status.startsWith("2") && entity.isTypeOrSubTypeOf(Revisioned.class)) {
                response.addHeader("ETag", header("The revision, for If-Match"));
            }
            boolean located = calls.include(Created.class, "at") || calls.include(RestResponse.class, "created");
            if ((status.equals("201") && located) || status.equals("202")) {
                response.addHeader(
                        "Location",
                        header(status.equals("201") ? "The path of what was made" : "The path of the task"));
            }
        });
        // Not "default", which would allow any status at all.
        for (String errors : List.of("4XX", "5XX")) {
            byStatus.putIfAbsent(errors, OASFactory.createAPIResponse().ref(PROBLEM));
        }
        APIResponses responses = OASFactory.createAPIResponses();
        byStatus.forEach(responses::addAPIResponse);
        operation.setResponses(responses);
    }

    private Map<String, APIResponse> declared(Route route, @Nullable APIResponses scanned) {
        Map<String, APIResponse> byStatus = new TreeMap<>();
        if (scanned != null) {
            // Only the service's META-INF/openapi.yaml gives references; the scanner's guesses are merged into them.
            scanned.getAPIResponses().forEach((status, response) -> {
                if (response.getRef() != null) {
                    byStatus.put(status, OASFactory.createAPIResponse().ref(response.getRef()));
                }
            });
        }
        Stream.of(route.resource(), route.method())
                .flatMap(element -> Stream.of(element.getAnnotationsByType(
                        org.eclipse.microprofile.openapi.annotations.responses.APIResponse.class)))
                .forEach(declared -> {
                    APIResponse seen = scanned == null ? null : scanned.getAPIResponse(declared.responseCode());
                    APIResponse response = OASFactory.createAPIResponse()
                            .description(declared.description().isEmpty() ? "OK" : declared.description())
                            .headers(seen == null ? null : seen.getHeaders());
                    if (declared.content().length > 0) {
                        response.setContent(Declared.content(declared.content(), route.produces(), schemas));
                    }
                    byStatus.put(declared.responseCode(), response);
                });
        return byStatus;
    }

    private static Set<Integer> statuses(Route route, Calls calls, boolean empty) {
        Set<Integer> statuses = new TreeSet<>();
        STATUS_BY_BUILDER.forEach((builder, status) -> {
            if (calls.include(RestResponse.class, builder) || calls.include(Response.class, builder)) {
                statuses.add(status);
            }
        });
        if (calls.include(Created.class, "at")) {
            statuses.add(201);
        }
        ResponseStatus fixed = route.method().getAnnotation(ResponseStatus.class);
        int usual = empty ? 204 : 200;
        return statuses.isEmpty() ? Set.of(fixed == null ? usual : fixed.value()) : statuses;
    }

    private static JavaType entityOf(Route route) {
        JavaType returned = Json.mapper().constructType(route.method().getGenericReturnType());
        return returned.hasRawClass(RestResponse.class) ? returned.containedTypeOrUnknown(0) : returned;
    }

    private Content content(List<String> mediaTypes, JavaType entity) {
        Content content = OASFactory.createContent();
        mediaTypes.forEach(
                type -> content.addMediaType(type, OASFactory.createMediaType().schema(schemas.of(entity))));
        return content;
    }

    private Header header(String description) {
        return OASFactory.createHeader().description(description).required(true).schema(schemas.of(String.class));
    }
}
