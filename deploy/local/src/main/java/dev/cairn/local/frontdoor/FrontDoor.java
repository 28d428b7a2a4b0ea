package dev.cairn.local.frontdoor;

import dev.cairn.cli.errors.CliException;
import io.vertx.core.Future;
import io.vertx.core.Vertx;
import io.vertx.core.VertxOptions;
import io.vertx.core.file.FileSystemOptions;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientOptions;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServer;
import io.vertx.core.http.HttpServerOptions;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.PoolOptions;
import java.net.BindException;
import java.net.URI;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletionException;

/** A reverse proxy on the loopback address. It reaches the services' HTTP ports only, so metrics stay behind it. */
public final class FrontDoor implements AutoCloseable {
    private static final int MAX_HEAD_BYTES = 64 * 1024;
    private static final int CHUNK_BYTES = 64 * 1024;
    private static final int CONNECTIONS_PER_SERVICE = 1024;

    private final Map<Service, Ports> ports;
    private final Vertx vertx;
    private final HttpClient client;
    private final HttpServer server;
    private final Health health;

    private FrontDoor(Map<Service, Ports> ports) {
        this.ports = ports;
        vertx = Vertx.vertx(new VertxOptions()
                .setEventLoopPoolSize(1)
                .setFileSystemOptions(new FileSystemOptions()
                        .setClassPathResolvingEnabled(false)
                        .setFileCachingEnabled(false)));
        client = vertx.createHttpClient(
                new HttpClientOptions()
                        .setDefaultHost(Ports.HOST)
                        .setMaxHeaderSize(MAX_HEAD_BYTES)
                        .setMaxChunkSize(CHUNK_BYTES),
                new PoolOptions().setHttp1MaxSize(CONNECTIONS_PER_SERVICE));
        health = new Health(client, ports);
        server = vertx.createHttpServer(new HttpServerOptions()
                .setHttp2ClearTextEnabled(false)
                .setMaxInitialLineLength(MAX_HEAD_BYTES)
                .setMaxHeaderSize(MAX_HEAD_BYTES)
                .setMaxChunkSize(CHUNK_BYTES));
    }

    /** Port 0 takes any free port. */
    public static FrontDoor open(int port, Map<Service, Ports> ports) {
        FrontDoor door = new FrontDoor(ports);
        try {
            await(door.server
                    .requestHandler(door::route)
                    .invalidRequestHandler(FrontDoor::refuse)
                    .listen(port, Ports.HOST));
            return door;
        } catch (CompletionException e) {
            door.close();
            if (e.getCause() instanceof BindException refused) {
                throw new CliException(
                        "Cannot listen on port " + port + ": " + refused.getMessage()
                                + ". Choose another with --port, or any free one with --port 0.",
                        e);
            }
            throw e;
        }
    }

    public URI url() {
        return URI.create("http://" + Ports.HOST + ":" + server.actualPort());
    }

    public boolean isReady(Service service) {
        return await(health.probe(service, Health.READY));
    }

    @Override
    public void close() {
        await(vertx.close());
    }

    private void route(HttpServerRequest request) {
        String path = Objects.requireNonNullElse(request.path(), "/");
        if (Health.PATHS.contains(path)) {
            health.answer(request);
        } else {
            Service service = Service.serving(path);
            new Exchange(request, service).forward(client, Objects.requireNonNull(ports.get(service)));
        }
    }

    /** Where the next request on the connection would start is unknown, so it is closed. */
    private static void refuse(HttpServerRequest request) {
        request.response().putHeader(HttpHeaders.CONNECTION, HttpHeaders.CLOSE);
        OwnProblem.MALFORMED
                .answer(request, "The request is not valid HTTP, or its address or its headers are longer than 64 KiB.")
                .onComplete(sent -> request.connection().close());
    }

    private static <T> T await(Future<T> future) {
        return future.toCompletionStage().toCompletableFuture().join();
    }
}
