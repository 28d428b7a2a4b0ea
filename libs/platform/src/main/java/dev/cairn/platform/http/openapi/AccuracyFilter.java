package dev.cairn.platform.http.openapi;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElseGet;

import dev.cairn.platform.identity.Access;
import io.quarkus.smallrye.openapi.OpenApiFilter;
import jakarta.ws.rs.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.microprofile.openapi.OASFactory;
import org.eclipse.microprofile.openapi.OASFilter;
import org.eclipse.microprofile.openapi.models.Components;
import org.eclipse.microprofile.openapi.models.OpenAPI;
import org.eclipse.microprofile.openapi.models.Operation;
import org.eclipse.microprofile.openapi.models.PathItem;
import org.eclipse.microprofile.openapi.models.Paths;
import org.eclipse.microprofile.openapi.models.security.SecurityRequirement;
import org.eclipse.microprofile.openapi.models.security.SecurityScheme;
import org.jboss.jandex.ClassInfo;
import org.jboss.jandex.DotName;
import org.jboss.jandex.IndexView;

/**
 * Keeps the scanner's summaries and tags, and replaces its guesses: it knows neither Cairn's JSON binding, nor {@link
 * Access}, nor what the shared filters add.
 */
@OpenApiFilter(stages = OpenApiFilter.RunStage.BUILD)
public final class AccuracyFilter implements OASFilter {
    private static final String BEARER = "bearer";

    private final List<ClassInfo> classes;

    public AccuracyFilter(IndexView index) {
        // The index is made of several, which overlap.
        Set<DotName> seen = new HashSet<>();
        classes = index.getKnownClasses().stream()
                .filter(known -> known.name().toString().startsWith("dev.cairn.") && seen.add(known.name()))
                .toList();
    }

    @Override
    public void filterOpenAPI(OpenAPI api) {
        Schemas schemas = new Schemas(this::isAmbiguous);
        Requests requests = new Requests(schemas);
        Replies replies = new Replies(schemas);
        Paths paths = OASFactory.createPaths();
        for (Route route : routes()) {
            PathItem.HttpMethod verb = PathItem.HttpMethod.valueOf(route.verb());
            Operation operation = Optional.ofNullable(api.getPaths())
                    .map(scanned -> scanned.getPathItem(route.path()))
                    .map(item -> item.getOperations().get(verb))
                    .orElseGet(OASFactory::createOperation);
            Calls calls = new Calls(route.method());
            requests.describe(route, calls, operation);
            replies.describe(route, calls, operation);
            operation.setOperationId(route.operationId());
            operation.setSecurity(security(route));
            if (!paths.hasPathItem(route.path())) {
                paths.addPathItem(route.path(), OASFactory.createPathItem());
            }
            paths.getPathItem(route.path()).setOperation(verb, operation);
        }
        api.setPaths(paths);
        Components components = requireNonNullElseGet(api.getComponents(), OASFactory::createComponents);
        replies.shared().forEach(components::addResponse);
        api.setComponents(components
                .schemas(schemas.components())
                .securitySchemes(null)
                .addSecurityScheme(
                        BEARER,
                        OASFactory.createSecurityScheme()
                                .type(SecurityScheme.Type.HTTP)
                                .scheme("bearer")
                                .description(
                                        "An API key or an access token. Each route names the scope that it needs.")));
    }

    private List<Route> routes() {
        return classes.stream()
                .filter(known -> known.hasDeclaredAnnotation(Path.class))
                .flatMap(known -> Route.allOf(load(known)))
                .sorted(Comparator.comparing(Route::path).thenComparing(Route::verb))
                .toList();
    }

    private boolean isAmbiguous(String simpleName) {
        return classes.stream()
                        .filter(known -> known.isRecord() && simpleName.equals(known.simpleName()))
                        .count()
                > 1;
    }

    private static List<SecurityRequirement> security(Route route) {
        Access access =
                requireNonNull(route.method().getAnnotation(Access.class), () -> route + " declares no @Access");
        return switch (access.value()) {
            case OPEN -> List.of();
            case ANYONE -> List.of(OASFactory.createSecurityRequirement(), scope("read"));
            case READ -> List.of(scope("read"));
            case WRITE -> List.of(scope("write"));
            case ADMIN -> List.of(scope("admin"));
            case SERVICE -> throw new IllegalStateException(route + " cannot be called over HTTP");
        };
    }

    private static SecurityRequirement scope(String name) {
        return OASFactory.createSecurityRequirement().addScheme(BEARER, name);
    }

    private static Class<?> load(ClassInfo known) {
        try {
            return Class.forName(
                    known.name().toString(), false, Thread.currentThread().getContextClassLoader());
        } catch (ClassNotFoundException e) {
            throw new IllegalStateException(e);
        }
    }
}
