package dev.cairn.platform.http.openapi;

import static org.eclipse.microprofile.openapi.OASFactory.createAPIResponse;
import static org.eclipse.microprofile.openapi.OASFactory.createContent;
import static org.eclipse.microprofile.openapi.OASFactory.createHeader;
import static org.eclipse.microprofile.openapi.OASFactory.createMediaType;
import static org.eclipse.microprofile.openapi.OASFactory.createParameter;
import static org.eclipse.microprofile.openapi.OASFactory.createSchema;
import static org.eclipse.microprofile.openapi.OASFactory.createSecurityRequirement;
import static org.eclipse.microprofile.openapi.OASFactory.createSecurityScheme;

import dev.cairn.json.JsonText;
import dev.cairn.platform.Correlation;
import dev.cairn.platform.errors.Problem;
import dev.cairn.platform.http.Revisioned;
import dev.cairn.platform.identity.Access;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import jakarta.ws.rs.core.Response;
import java.lang.reflect.Method;
import java.util.List;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.headers.Header;
import org.eclipse.microprofile.openapi.models.media.Content;
import org.eclipse.microprofile.openapi.models.media.Schema;
import org.eclipse.microprofile.openapi.models.media.Schema.SchemaType;
import org.eclipse.microprofile.openapi.models.parameters.Parameter;
import org.eclipse.microprofile.openapi.models.responses.APIResponse;
import org.eclipse.microprofile.openapi.models.responses.APIResponses;
import org.eclipse.microprofile.openapi.models.security.SecurityRequirement;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;

/** Adds to each operation what its route declares, and the errors and headers that all routes share. */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class RouteFilter implements OASFilter {
    private static final String BEARER = "bearer";
    private static final String PROBLEM = "Problem";

    @Override
    public Operation filterOperation(Operation operation) {
        Route route = Route.scannedAs(operation.getOperationId());
        Method method = route.method();
        if (method.isAnnotationPresent(TakesIfMatch.class)) {
            operation.addParameter(requestHeader(
                    "If-Match", "An ETag. If that is no longer the revision, nothing changes and the answer is 412."));
        }
        if (method.isAnnotationPresent(TakesIdempotencyKey.class)) {
            operation.addParameter(requestHeader(
                    "Idempotency-Key", "A request repeated with the same key gets the first answer again."));
        }
        if (operation.getRequestBody() != null && route.takes(JsonText.class)) {
            describePatches(operation.getRequestBody().getContent());
        }
        describeAnswers(route, operation.getResponses());
        return operation.operationId(route.operationId()).security(security(method));
    }

    /** The expression in a path is there for routing: it lets a variable hold slashes. */
    @Override
    public Parameter filterParameter(Parameter parameter) {
        if (parameter.getIn() == Parameter.In.PATH) {
            parameter.getSchema().setPattern(null);
        }
        return parameter;
    }

    @Override
    public void filterOpenAPI(OpenAPI api) {
        APIResponse problem = createAPIResponse()
                .description("A problem (RFC 9457). Its code is stable, and its detail says what to do.")
                .addHeader(Correlation.HEADER, replyHeader("Finds the request in the logs"))
                .content(createContent()
                        .addMediaType(
                                Problem.MEDIA_TYPE,
                                createMediaType().schema(createSchema().ref(PROBLEM))));
        SecurityScheme bearer = createSecurityScheme()
                .type(SecurityScheme.Type.HTTP)
                .scheme("bearer")
                .description("An API key or an access token. Each route names the scope that it needs.");
        api.getComponents().addResponse(PROBLEM, problem).addSecurityScheme(BEARER, bearer);
    }

    private static void describePatches(Content body) {
        if (body.hasMediaType("application/json-patch+json")) {
            body.getMediaType("application/json-patch+json")
                    .setSchema(typed(SchemaType.ARRAY).items(createSchema().ref(PatchStep.class.getSimpleName())));
        }
        if (body.hasMediaType("application/merge-patch+json")) {
            body.getMediaType("application/merge-patch+json")
                    .setSchema(
                            typed(SchemaType.OBJECT).description("The fields to change; null removes one (RFC 7386)"));
        }
    }

    private static void describeAnswers(Route route, APIResponses responses) {
        // SmallRye's guess for a plain Response, which would allow any status at all.
        responses.removeAPIResponse(APIResponses.DEFAULT);
        Answers declared = route.method().getAnnotation(Answers.class);
        if (declared != null) {
            Content body = responses.getAPIResponse("200").getContent();
            responses.removeAPIResponse("200");
            for (int status : declared.value()) {
                responses.addAPIResponse(Integer.toString(status), answer(status, body));
            }
        } else if (route.repliesWith(void.class)) {
            // SmallRye would say 201 for a POST.
            responses.removeAPIResponse("201");
            responses.addAPIResponse("204", answer(204, createContent()));
        }
        if (responses.getAPIResponses().isEmpty() || route.hidesItsStatus()) {
            throw new IllegalStateException(route.method() + " must declare its statuses; see docs/openapi.md");
        }
        responses.getAPIResponses().forEach((status, response) -> {
            if (status.startsWith("2") && route.repliesWith(Revisioned.class)) {
                response.addHeader("ETag", replyHeader("The revision, for If-Match"));
            }
        });
        for (String errors : List.of("4XX", "5XX")) {
            if (!responses.hasAPIResponse(errors)) {
                responses.addAPIResponse(errors, createAPIResponse().ref(PROBLEM));
            }
        }
    }

    private static APIResponse answer(int status, Content body) {
        APIResponse response = createAPIResponse()
                .description(Response.Status.fromStatusCode(status).getReasonPhrase())
                .content(status == 204 ? null : body);
        return switch (status) {
            case 201 -> response.addHeader("Location", replyHeader("The path of what was made"));
            case 202 -> response.addHeader("Location", replyHeader("The path of the task"));
            default -> response;
        };
    }

    private static List<SecurityRequirement> security(Method route) {

        return switch (route.getAnnotation(Access.class).value()) {
            case OPEN -> List.of();
            case ANYONE -> List.of(createSecurityRequirement(), scope("read"));
            case READ -> List.of(scope("read"));
            case WRITE -> List.of(scope("write"));
            case ADMIN -> List.of(scope("admin"));
            case SERVICE -> throw new IllegalStateException(route + " cannot be called over HTTP");
        };
    }

    private static SecurityRequirement scope(String name) {
        return createSecurityRequirement().addScheme(BEARER, name);
    }

    private static Parameter requestHeader(String name, String description) {
        return createParameter()
                .in(Parameter.In.HEADER)
                .name(name)
                .description(description)
                .schema(typed(SchemaType.STRING));
    }

    private static Header replyHeader(String description) {
        return createHeader().description(description).required(true).schema(typed(SchemaType.STRING));
    }

    private static Schema typed(SchemaType type) {
        return createSchema().addType(type);
    }
}
