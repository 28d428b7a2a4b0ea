package dev.cairn.local.frontdoor;

import io.vertx.core.MultiMap;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpClient;
import io.vertx.core.http.HttpClientRequest;
import io.vertx.core.http.HttpClientResponse;
import io.vertx.core.http.HttpHeaders;
import io.vertx.core.http.HttpServerRequest;
import io.vertx.core.http.HttpServerResponse;
import io.vertx.core.http.RequestOptions;
import io.vertx.core.streams.Pipe;
import java.util.List;

/**
 * One request passed to a service, and its answer passed back. Bodies stream with back-pressure. When either side
 * breaks off, so does the other, so that half a body is never taken for a whole one.
 */
final class Exchange {
    private static final List<String> HOP_BY_HOP =
            List.of("connection", "keep-alive", "proxy-connection", "te", "trailer", "transfer-encoding", "upgrade");

    private final HttpServerRequest request;
    private final HttpServerResponse response;
    private final Service service;

    Exchange(HttpServerRequest request, Service service) {
        this.request = request;
        this.response = request.response();
        this.service = service;
    }

    void forward(HttpClient client, Ports ports) {
        Pipe<Buffer> body = request.pipe().endOnFailure(false);
        client.request(new RequestOptions()
                        .setPort(ports.http())
                        .setMethod(request.method())
                        .setURI(request.uri()))
                .onSuccess(upstream -> send(body, upstream))
                .onFailure(failure -> {
                    body.close();
                    unavailable("is not running. Try again in a moment.");
                });
    }

    private void send(Pipe<Buffer> body, HttpClientRequest upstream) {
        // Failures reach the response below; without a handler they would also be logged.
        upstream.exceptionHandler(failure -> {});
        if (response.closed()) {
            upstream.reset();
            return;
        }
        response.closeHandler(gone -> upstream.reset());
        copy(request.headers(), upstream.headers());
        upstream.headers().remove("Forwarded").remove(HttpHeaders.EXPECT);
        upstream.putHeader("X-Forwarded-For", request.remoteAddress().hostAddress());
        upstream.setChunked(request.headers().contains(HttpHeaders.TRANSFER_ENCODING));
        upstream.response()
                .onSuccess(reply -> relay(reply, upstream))
                .onFailure(failure -> unavailable("stopped before it answered. The request may have taken effect."));
        if (request.headers().contains(HttpHeaders.EXPECT, HttpHeaders.CONTINUE, true)) {
            response.writeContinue();
        }
        body.to(upstream);
    }

    private void relay(HttpClientResponse reply, HttpClientRequest upstream) {
        response.setStatusCode(reply.statusCode());
        copy(reply.headers(), response.headers());
        response.setChunked(reply.headers().contains(HttpHeaders.TRANSFER_ENCODING));
        reply.pipe()
                .endOnFailure(false)
                .to(response)
                .onSuccess(done -> {
                    if (!request.isEnded()) {
                        discardRestOfRequest(upstream);
                    }
                })
                .onFailure(failure -> {
                    upstream.reset();
                    request.connection().close();
                });
    }

    /** The service has refused early. Many clients read the answer only once they have sent everything. */
    private void discardRestOfRequest(HttpClientRequest upstream) {
        request.handler(null).endHandler(null).resume();
        upstream.connection().close();
    }

    private void unavailable(String what) {
        if (response.closed()) {
            return;
        }
        if (!request.isEnded()) {
            request.handler(null).endHandler(null).resume();
        }
        response.putHeader(HttpHeaders.RETRY_AFTER, "2");
        OwnProblem.UNAVAILABLE.answer(request, "The " + service.label() + " " + what);
    }

    private static void copy(MultiMap from, MultiMap to) {
        to.addAll(from);
        HOP_BY_HOP.forEach(to::remove);
    }
}
