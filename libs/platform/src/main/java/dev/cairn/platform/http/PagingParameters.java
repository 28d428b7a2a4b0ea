package dev.cairn.platform.http;

import dev.cairn.platform.requests.Paging;
import org.jboss.resteasy.reactive.RestQuery;
import org.jspecify.annotations.Nullable;

/** The {@code limit} and {@code cursor} of every list, to be taken as a {@code @BeanParam}. */
public record PagingParameters(
        @RestQuery @Nullable Integer limit,
        @RestQuery @Nullable String cursor) {
    public Paging paging() {
        return Paging.of(limit, cursor);
    }
}
