package dev.cairn.local.frontdoor;

import com.fasterxml.jackson.databind.node.ArrayNode;
import dev.cairn.json.Json;
import io.vertx.core.Future;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.RequestOptions;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;

/** Answers a health check with the same check of all three services, in the MicroProfile Health form. */
final class Health {
    static final String READY = "/q/health/ready";
    static final Set<String> PATHS = Set.of(READY, "/q/health/live", "/q/health");

    private static final long TIMEOUT_MILLIS = 5_000;

    private final HttpClient client;
    private final Map<Service, Ports> ports;

    Health(HttpClient client, Map<Service, Ports> ports) {
        this.client = client;
        this.ports = ports;
    }

    Future<Boolean> probe(Service service, String path) {
        int port = Objects.requireNonNull(ports.get(service)).management();
        return client.request(new RequestOptions().setPort(port).setURI(path).setIdleTimeout(TIMEOUT_MILLIS))
                .compose(request -> request.send().compose(reply -> reply.end().map(reply.statusCode() == 200)))
                .otherwise(false);
    }

    void answer(HttpServerRequest request) {
        List<Service> services = List.of(Service.values());
        List<Future<Boolean>> probes =
                services.stream().map(service -> probe(service, request.path())).toList();
        Future.all(probes).onSuccess(results -> {
            ArrayNode checks = Json.array();
            for (int i = 0; i < services.size(); i++) {
                checks.addObject().put("name", services.get(i).label()).put("status", status(results.resultAt(i)));
            }
            boolean up = probes.stream().allMatch(Future::result);
            request.response()
                    .setStatusCode(up ? 200 : 503)
                    .putHeader("Content-Type", "application/json")
                    .end(Json.write(Json.object().put("status", status(up)).set("checks", checks)));
        });
    }

    private static String status(boolean up) {
        return up ? "UP" : "DOWN";
    }
}
