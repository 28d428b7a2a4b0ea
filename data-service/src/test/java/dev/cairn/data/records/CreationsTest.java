package dev.cairn.data.records;

import static dev.cairn.data.Lab.named;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cairn.data.Lab;
import dev.cairn.data.model.Change;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.query.Value.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Creates that arrive while an earlier one is being validated. */
class CreationsTest {
    private static final Lab LAB = Lab.fresh();
    private static final String VALID = "'metadata':{'n':1}";

    private final Caller user = Lab.newUser();
    private final String schema = LAB.schemas.requiring("n");
    private final AtomicInteger calls = new AtomicInteger();
    private Creations creations = new Creations(LAB.writer, new Proposals(Lab.LIMITS), Duration.ofMinutes(1));
    private IntConsumer onCall = call -> {};

    @AfterEach
    void validateFreely() {
        LAB.schemas.beforeValidating(() -> {});
    }

    @Test
    void shareOneValidationAndOneCommit() {
        List<Object> ids = together(create("a", null, VALID), create("b", "key", VALID), create("c", null, VALID));

        assertThat(ids.stream().map(id -> LAB.read(user, (String) id).title())).containsExactly("a", "b", "c");
        assertThat(calls).hasValue(2);
        assertThat(Change.ALL.scan(LAB.store, Path.of("records").holdsOneOf(List.of((String) ids.get(0)))))
                .singleElement()
                .satisfies(change ->
                        assertThat(ids).hasSameElementsAs(change.value().records()));
    }

    @Test
    void areEachRefusedOnlyForTheirOwnFault() {
        String closed = LAB.collection(Lab.newUser(), "closed");

        List<Object> answers = together(
                create("invalid", null, "'metadata':{}"),
                create("twin", null, VALID),
                create("twin", null, VALID),
                create("intruder", null, VALID, "'collection':'" + closed + "'"));

        assertThat(answers)
                .containsExactly(
                        ErrorCode.INVALID, LAB.read(user, "twin").id(), ErrorCode.ALREADY_EXISTS, ErrorCode.NOT_FOUND);
        assertThat(LAB.titles(user, "md.n == 1")).containsExactlyInAnyOrder("first", "twin");
    }

    @Test
    void happenOnceForEachIdempotencyKey() {
        String earlier = create("old", "k0", VALID).get().id();

        List<Object> answers = together(
                create("old", "k0", VALID),
                create("new", "k1", VALID),
                create("new", "k1", VALID),
                create("other", "k1", VALID));

        String id = LAB.read(user, "new").id();
        assertThat(answers).containsExactly(earlier, id, id, ErrorCode.CONFLICT);
        assertThat(create("new", "k1", VALID).get().id()).isEqualTo(id);
    }

    @Test
    void areTriedOneByOneIfTogetherTheyAreTooCostly() {
        failSecondCall(ErrorCode.TOO_COSTLY);

        List<Object> ids = together(create("a", null, VALID), create("b", null, VALID));

        assertThat(ids)
                .containsExactly(LAB.read(user, "a").id(), LAB.read(user, "b").id());
    }

    @Test
    void allHearOfAnOutageWithoutWaitingForItAgain() {
        failSecondCall(ErrorCode.UNAVAILABLE);

        assertThat(together(create("a", null, VALID), create("b", null, VALID)))
                .containsExactly(ErrorCode.UNAVAILABLE, ErrorCode.UNAVAILABLE);
        assertThat(calls).hasValue(2);
    }

    @Test
    void doNotWaitLongForASlowOne() {
        creations = new Creations(LAB.writer, new Proposals(Lab.LIMITS));
        LAB.schemas.beforeValidating(() -> {
            if (calls.incrementAndGet() == 1) {
                assertThat(CompletableFuture.supplyAsync(
                                create("quick", null, VALID), task -> new Thread(task).start()))
                        .succeedsWithin(Duration.ofSeconds(30));
            }
        });

        assertThat(create("slow", null, VALID).get().title()).isEqualTo("slow");

        assertThat(LAB.titles(user, "md.n == 1")).containsExactlyInAnyOrder("slow", "quick");
    }

    private void failSecondCall(ErrorCode code) {
        onCall = call -> {
            if (call == 2) {
                throw code.because("Not now.");
            }
        };
    }

    private Supplier<RecordReply> create(String name, String key, String... more) {
        RecordFields fields =
                named(name, "'schema':'" + schema + "'", String.join(",", more)).as(RecordFields.class);
        return () -> creations.create(user, fields, Idempotency.of(user, key, "create", fields));
    }

    /** For each request, the id of its record or the code of its refusal. They join the group in this order. */
    @SafeVarargs
    private List<Object> together(Supplier<RecordReply>... requests) {
        List<CompletableFuture<Object>> answers = new ArrayList<>();
        LAB.schemas.beforeValidating(() -> {
            int call = calls.incrementAndGet();
            for (int i = 0; call == 1 && i < requests.length; i++) {
                answers.add(CompletableFuture.supplyAsync(requests[i], CreationsTest::startUntilItWaits)
                        .handle((reply, failure) ->
                                failure == null ? reply.id() : ((Refusal) failure.getCause()).code()));
            }
            onCall.accept(call);
        });
        assertThat(create("first", null, VALID).get().title()).isEqualTo("first");
        return answers.stream().map(CompletableFuture::join).toList();
    }

    private static void startUntilItWaits(Runnable task) {
        Thread thread = new Thread(task);
        thread.start();
        await().pollInterval(Duration.ofMillis(2))
                .until(() ->
                        thread.getState() == Thread.State.WAITING || thread.getState() == Thread.State.TIMED_WAITING);
    }
}
