package dev.cairn.data.records;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Role;
import dev.cairn.data.records.index.RecordIndex;
import dev.cairn.data.records.patches.Patch;
import dev.cairn.json.JsonText;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Problem;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.errors.Violation;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.Stored;
import jakarta.inject.Singleton;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Many records in one transaction, with one call to the schema service. */
@Singleton
public final class Batches {
    private static final int MAX_REPORTED_FAULTS = 100;

    /** Items stay text until their turn, so that one of the wrong shape fails alone. */
    public record Batch(List<JsonText> items, boolean atomic) {}

    public record BatchReply(List<Result> results) {}

    public record Result(
            int status, @Nullable String id, @Nullable Problem error) {}

    private final RecordWriter writer;
    private final RecordIndex index;
    private final Proposals proposals;
    private final Limits limits;

    public Batches(RecordWriter writer, RecordIndex index, Proposals proposals, Limits limits) {
        this.writer = writer;
        this.index = index;
        this.proposals = proposals;
        this.limits = limits;
    }

    public BatchReply create(Caller caller, Batch batch, Idempotency idempotency) {
        return save(caller, batch, idempotency, 201, write -> {
            Map<Optional<String>, DataCollection> homes = new HashMap<>();
            return item -> {
                RecordFields fields = item.as(RecordFields.class);
                DataCollection home = homes.computeIfAbsent(
                        Optional.ofNullable(fields.collection()),
                        ref -> write.view().collectionToFill(ref.orElse(null)));
                return proposals.creating(write, fields, home);
            };
        });
    }

    /** Each item is a merge patch, with the record's ref as {@code id} and optionally its expected {@code revision}. */
    public BatchReply update(Caller caller, Batch batch, Idempotency idempotency) {
        return save(caller, batch, idempotency, 200, write -> {
            Set<String> seen = new HashSet<>();
            AtomicLong bytes = new AtomicLong();
            return item -> {
                if (!(item.tree() instanceof ObjectNode changes)
                        || !changes.path("id").isTextual()) {
                    throw ErrorCode.MALFORMED
                            .because("Each item needs the id or alias of its record.")
                            .at("/id");
                }
                Stored<DataRecord> current = write.open(changes.remove("id").asText(), Role.EDITOR, Precondition.NONE);
                if (!seen.add(current.key())) {
                    throw ErrorCode.MALFORMED
                            .because("The batch changes %s twice.", current.key())
                            .at("/id");
                }
                if (bytes.addAndGet(current.value().md().size()) > limits.batchBytes() / 2) {
                    throw ErrorCode.TOO_LARGE.because(
                            "With their new revisions, the records so far pass %,d bytes. Split the batch.",
                            limits.batchBytes());
                }
                return proposals.patching(write, current, new Patch.Merge(JsonText.of(changes)));
            };
        });
    }

    private BatchReply save(
            Caller caller,
            Batch batch,
            Idempotency idempotency,
            int success,
            Function<RecordWriter.Write, Function<JsonText, Proposal>> proposer) {
        requireWithinLimits(batch.items());
        index.waitWhileLagging();
        return writer.write(
                caller,
                write -> idempotency.run(write.transaction(), BatchReply.class, () -> {
                    List<Attempt> attempts =
                            write.saveEach(batch.items(), proposer.apply(write).compose(this::withinLimit));
                    if (batch.atomic()) {
                        requireAllPassed(attempts);
                    }
                    return new BatchReply(attempts.stream()
                            .map(attempt -> result(attempt, success))
                            .toList());
                }));
    }

    public void requireWithinLimits(List<JsonText> items) {
        if (items.size() > limits.batchRecords()) {
            throw ErrorCode.TOO_LARGE.because("A batch has at most %,d records. Split it.", limits.batchRecords());
        }
        if (items.stream().mapToLong(JsonText::size).sum() > limits.batchBytes()) {
            throw ErrorCode.TOO_LARGE.because("A batch has at most %,d bytes. Split it.", limits.batchBytes());
        }
    }

    public boolean fitsOneRecord(JsonText item) {
        return item.size() <= limits.metadataBytes() + Limits.AROUND_METADATA;
    }

    /** Before it is bound, which takes many times its size. */
    public JsonText withinLimit(JsonText item) {
        if (!fitsOneRecord(item)) {
            throw ErrorCode.TOO_LARGE.because(
                    "The record is too large: its metadata may have %,d bytes. Keep bulk data in files.",
                    limits.metadataBytes());
        }
        return item;
    }

    private static Result result(Attempt attempt, int success) {
        return attempt.refusal()
                .map(refusal -> new Result(refusal.code().httpStatus(), null, Problem.of(refusal)))
                .orElseGet(() -> new Result(success, attempt.record().id(), null));
    }

    private static void requireAllPassed(List<Attempt> attempts) {
        int[] failed = IntStream.range(0, attempts.size())
                .filter(i -> !attempts.get(i).isAlive())
                .toArray();
        if (failed.length == 0) {
            return;
        }
        Refusal first = attempts.get(failed[0]).refusal().orElseThrow();
        List<Violation> faults = IntStream.of(failed)
                .boxed()
                .flatMap(i -> faultsOf(attempts.get(i), "/records/" + i))
                .limit(MAX_REPORTED_FAULTS)
                .toList();
        throw first.code()
                .because(
                        "Nothing was stored, because %d of %d records failed. The first is at index %d: %s",
                        failed.length, attempts.size(), failed[0], first.detail())
                .with(faults);
    }

    private static Stream<Violation> faultsOf(Attempt attempt, String item) {
        Refusal refusal = attempt.refusal().orElseThrow();
        // A refusal that points at a field repeats its detail there; a schema's findings are relative to the metadata.
        return refusal.violations().isEmpty()
                ? Stream.of(new Violation(item, refusal.detail()))
                : refusal.violations().stream().map(fault -> {
                    boolean inMetadata = refusal.code() == ErrorCode.INVALID
                            && !fault.message().equals(refusal.detail());
                    return new Violation(item + (inMetadata ? "/metadata" : "") + fault.path(), fault.message());
                });
    }
}
