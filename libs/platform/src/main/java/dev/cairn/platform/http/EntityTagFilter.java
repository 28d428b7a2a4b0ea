package dev.cairn.platform.http;

import jakarta.ws.rs.container.ContainerResponseContext;
import jakarta.ws.rs.core.HttpHeaders;
import org.jboss.resteasy.reactive.server.ServerResponseFilter;

final class EntityTagFilter {
    @ServerResponseFilter
    public void tag(ContainerResponseContext response) {
        if (response.getEntity() instanceof Revisioned entity) {
            response.getHeaders().putSingle(HttpHeaders.ETAG, "\"" + entity.revision() + "\"");
        }
    }
}
