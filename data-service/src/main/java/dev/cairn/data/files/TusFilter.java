package dev.cairn.data.files;

import io.vertx.core.http.HttpServerRequest;
import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

/** Names the protocol's version on every answer about uploads, refusals too. */
final class TusFilter {
    @ServerResponseFilter
    public void nameVersion(HttpServerRequest http, ContainerResponseContext response) {
        if (http.path().startsWith(UploadsResource.PATH)) {
            response.getHeaders().putSingle("Tus-Resumable", UploadsResource.VERSION);
            response.getHeaders().putSingle("Tus-Version", UploadsResource.VERSION);
            response.getHeaders().putSingle(HttpHeaders.CACHE_CONTROL, "no-store");
        }
    }
}
