package dev.cairn.data.search;

import dev.cairn.platform.errors.ErrorCode;
import java.time.Duration;
import java.util.function.Supplier;

/** The store limits each query. This keeps a search of many queries from taking that long for each of them. */
final class Deadline {
    private final long start = System.nanoTime();
    private final Duration allowed;

    Deadline(Duration allowed) {
        this.allowed = allowed;
    }

    <T> T step(Supplier<T> query) {
        if (System.nanoTime() - start > allowed.toNanos()) {
            throw ErrorCode.TOO_COSTLY.because(
                    "The search took more than %d s. Narrow it, or ask for fewer facets.", allowed.toSeconds());
        }
        return query.get();
    }
}
