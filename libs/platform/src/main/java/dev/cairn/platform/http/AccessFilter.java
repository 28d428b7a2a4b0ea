package dev.cairn.platform.http;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.cairn.platform.identity.Access;
import dev.cairn.platform.identity.Authenticator;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.Rule;
import io.vertx.ext.web.RoutingContext;
import jakarta.inject.Provider;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.container.ResourceInfo;
import jakarta.ws.rs.core.HttpHeaders;
import java.lang.reflect.Method;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;
import org.jboss.resteasy.reactive.server.ServerRequestFilter;

/** Identifies the caller and applies their rate limit and the route's {@link Access} rule, before any of the body is read. */
final class AccessFilter {
    private record Route(String template, Rule rule) {}

    private record Endpoint(Class<?> resource, Method method) {}

    private final Map<Endpoint, Route> routes = new ConcurrentHashMap<>();
    private final Provider<Authenticator> authenticator;
    private final RateLimits rateLimits;

    AccessFilter(Provider<Authenticator> authenticator, RateLimits rateLimits) {
        this.authenticator = authenticator;
        this.rateLimits = rateLimits;
    }

    @ServerRequestFilter
    public void admit(ResourceInfo resource, RoutingContext request) {
        Route route = routes.computeIfAbsent(
                new Endpoint(resource.getResourceClass(), resource.getResourceMethod()), AccessFilter::describe);
        request.put(RequestTracing.ROUTE, route.template());
        Caller caller = route.rule() == Rule.OPEN
                ? Caller.ANONYMOUS
                : authenticator.get().authenticate(request.request().getHeader(HttpHeaders.AUTHORIZATION));
        request.put(RequestTracing.CALLER, caller);
        rateLimits.charge(
                caller,
                request.request().headers().getAll("X-Forwarded-For"),
                request.request().remoteAddress().hostAddress());
        route.rule().check(caller, false);
    }

    private static Route describe(Endpoint endpoint) {
        Method method = endpoint.method();
        Access access = requireNonNull(method.getAnnotation(Access.class), () -> method + " declares no @Access");
        String template = Stream.of(endpoint.resource(), method)
                .map(element -> element.getAnnotation(Path.class))
                .filter(Objects::nonNull)
                .map(Path::value)
                .collect(joining("/", "/", ""));
        return new Route(template.replaceAll("/+", "/"), access.value());
    }
}
