package dev.cairn.bench;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BiConsumer;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Ways to time work. Each client sends its next request when it has the answer to the last. */
final class Load {
    static final int CLIENTS = 16;

    private static final Duration WARM_UP = Duration.ofSeconds(15);
    private static final Duration MEASURED = Duration.ofSeconds(10);

    /** For each one that is timed, at most. */
    private static final int WARMING_QUESTIONS = 10;

    private Load() {}

    /** Times in milliseconds, in the order that the work was given. */
    record Timings(List<Double> millis, double seconds) {
        double percentile(int percent) {
            return millis.stream().sorted().toList().get((millis.size() * percent + 99) / 100 - 1);
        }

        Timings last(int count) {
            return new Timings(millis.subList(Math.max(0, millis.size() - count), millis.size()), seconds);
        }
    }

    /** Does each of the numbered pieces of work once. */
    static Timings each(int count, int clients, IntConsumer work) {
        Double[] millis = new Double[count];
        AtomicInteger next = new AtomicInteger();
        double seconds = seconds(() -> together(clients, () -> {
            for (int i = next.getAndIncrement(); i < count; i = next.getAndIncrement()) {
                int piece = i;
                millis[piece] = 1000 * seconds(() -> work.accept(piece));
            }
        }));
        return new Timings(List.of(millis), seconds);
    }

    /** Calls a second by all the clients, once warm. Each call is given a number of its own. */
    static double rate(IntConsumer call) {
        AtomicInteger next = new AtomicInteger();
        repeatFor(WARM_UP, next, call);
        int before = next.get();
        double seconds = seconds(() -> repeatFor(MEASURED, next, call));
        return (next.get() - before) / seconds;
    }

    /** One client asks numbered questions. It warms up on others than it times, and checks answers off the clock. */
    static <T> Timings latency(int count, IntFunction<T> ask, BiConsumer<Integer, T> check) {
        return latency(count, i -> {}, ask, check);
    }

    /** With work before each question that is not timed. */
    static <T> Timings latency(int count, IntConsumer before, IntFunction<T> ask, BiConsumer<Integer, T> check) {
        long warm = System.nanoTime() + WARM_UP.toNanos() / 3;
        for (int i = count; i < questionsFor(count) && System.nanoTime() - warm < 0; i++) {
            before.accept(i);
            T unused = ask.apply(i);
        }
        List<Double> millis = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            before.accept(i);
            long start = System.nanoTime();
            T answer = ask.apply(i);
            millis.add((System.nanoTime() - start) / 1e6);
            check.accept(i, answer);
        }
        return new Timings(
                millis, millis.stream().mapToDouble(time -> time / 1000).sum());
    }

    /** The most that {@link #latency} asks. */
    static int questionsFor(int timed) {
        return WARMING_QUESTIONS * timed;
    }

    static double seconds(Runnable work) {
        long start = System.nanoTime();
        work.run();
        return (System.nanoTime() - start) / 1e9;
    }

    private static void repeatFor(Duration time, AtomicInteger next, IntConsumer call) {
        long end = System.nanoTime() + time.toNanos();
        together(CLIENTS, () -> {
            while (System.nanoTime() - end < 0) {
                call.accept(next.getAndIncrement());
            }
        });
    }

    /** Ends as soon as one client fails. */
    private static void together(int clients, Runnable client) {
        CompletableFuture<Void> failure = new CompletableFuture<>();
        CompletableFuture<?>[] running = Stream.generate(() -> CompletableFuture.runAsync(client, Load::inNewThread)
                        .whenComplete(
                                (done, cause) -> Optional.ofNullable(cause).ifPresent(failure::completeExceptionally)))
                .limit(clients)
                .toArray(CompletableFuture<?>[]::new);
        CompletableFuture.anyOf(CompletableFuture.allOf(running), failure).join();
    }

    private static void inNewThread(Runnable work) {
        new Thread(work).start();
    }
}
