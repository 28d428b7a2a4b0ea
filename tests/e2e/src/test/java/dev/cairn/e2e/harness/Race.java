package dev.cairn.e2e.harness;

import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/** Runs the same step on many threads that all start together. */
public final class Race {
    private Race() {}

    public static <T> List<T> of(int runners, IntFunction<T> step) {
        CompletableFuture<Void> start = new CompletableFuture<>();
        List<CompletableFuture<T>> results = IntStream.range(0, runners)
                .mapToObj(i -> start.thenApplyAsync(unused -> step.apply(i), task -> new Thread(task).start()))
                .toList();
        start.complete(null);
        return results.stream().map(CompletableFuture::join).toList();
    }
}
