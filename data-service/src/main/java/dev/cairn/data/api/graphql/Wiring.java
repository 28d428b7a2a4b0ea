package dev.cairn.data.api.graphql;

import org.jspecify.annotations.Nullable;

/** Collects the code behind the fields of an API. */
@FunctionalInterface
interface Wiring {
    @FunctionalInterface
    interface Fetcher {
        @Nullable
        Object from(Field field);
    }

    /** The name is like {@code Record.links}. */
    void on(String name, Fetcher fetcher);
}
