package dev.cairn.data.bulk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.data.model.Role;
import dev.cairn.data.model.Space;
import dev.cairn.data.records.Batches;
import dev.cairn.data.records.Proposal;
import dev.cairn.data.records.Proposals;
import dev.cairn.data.records.RecordFields;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.data.records.index.IndexStatus;
import dev.cairn.data.records.index.RecordIndex;
import dev.cairn.data.tasks.Task;
import dev.cairn.data.tasks.Tasks;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.platform.Ids;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Problem;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.QueryRefusedException;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Value;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Stores rows as new records, or as corrections of their records. The requests of one import share a task. */
@Singleton
public final class Imports {
    static final String KIND = "import";

    private static final Duration PATIENCE = Duration.ofSeconds(30);
    private static final int MAX_NAMESAKES = 20;

    private final RecordWriter writer;
    private final Proposals proposals;
    private final Batches batches;
    private final Catalogue catalogue;
    private final RecordIndex index;
    private final Tasks tasks;
    private final Limits limits;

    public Imports(
            RecordWriter writer,
            Proposals proposals,
            Batches batches,
            Catalogue catalogue,
            RecordIndex index,
            Tasks tasks,
            Limits limits) {
        this.writer = writer;
        this.proposals = proposals;
        this.batches = batches;
        this.catalogue = catalogue;
        this.index = index;
        this.tasks = tasks;
        this.limits = limits;
    }

    public ImportReply store(Caller caller, ImportRequest request, Idempotency idempotency) {
        if (request.key() != null && (request.key().isBlank() || request.matchesById())) {
            throw ErrorCode.MALFORMED
                    .because("The key names a field, and does not go with update.")
                    .at("/key");
        } else if (!request.records().isArray()) {
            throw new MalformedJsonException("/records", "expected an array");
        }
        List<JsonText> rows = request.records().elements(limits.batchRecords() + 1);
        batches.requireWithinLimits(rows);
        index.waitWhileLagging();
        long giveUp = System.nanoTime() + PATIENCE.toNanos();
        do {
            try {
                return new Run(caller, request, rows).once(idempotency);
            } catch (KeyMatches.Overtaken overtaken) {
                // The next search finds what the other import added.
            }
        } while (System.nanoTime() - giveUp < 0);
        throw ErrorCode.UNAVAILABLE.because("Other imports keep adding to the collection. Try again shortly.");
    }

    /** One attempt at one request. */
    private final class Run {
        private final Caller caller;
        private final ImportRequest request;
        private final List<JsonText> rows;
        private final List<JsonText> readable;
        private @Nullable KeyMatches keys;
        private Map<String, String> namesakes = Map.of();
        private @Nullable Tally tally;

        Run(Caller caller, ImportRequest request, List<JsonText> rows) {
            this.caller = caller;
            this.request = request;
            this.rows = rows;
            this.readable = rows.stream().filter(batches::fitsOneRecord).toList();
        }

        ImportReply once(Idempotency idempotency) {
            CallerView view = catalogue.seenBy(caller);
            Optional<ImportReply> earlier = idempotency.earlierAnswer(view.documents(), ImportReply.class);
            if (earlier.isPresent()) {
                return earlier.get();
            }
            DataCollection home =
                    view.collection(requireNonNullElse(request.collection(), Space.ROOT_ALIAS), Role.VIEWER);
            if (request.key() != null) {
                keys = new KeyMatches(view, index, home, request.key(), readable);
            } else if (!request.matchesById()) {
                namesakes = namesakesIn(home, view);
            }
            ImportReply reply = Correction.write(writer, caller, request.onlyTries(), write -> {
                tally = null;
                return idempotency.run(write.transaction(), ImportReply.class, () -> save(write, home.id()));
            });
            Tally done = tally;
            if (done != null && reply.task() != null) {
                // Apart from the records, so that the requests of one import need not take turns.
                tasks.advance(caller, reply.task(), progress -> done.addedTo(progress, null));
            }
            return reply;
        }

        private ImportReply save(RecordWriter.Write write, String home) {
            String task = request.task() == null
                    ? tasks.submitDone(write.transaction(), caller, KIND).id()
                    : openTask(write.transaction(), request.task()).id();
            Correction correction = new Correction(write);
            Function<JsonText, Proposal> proposer = proposer(write, home);
            rows.forEach(row -> correction.add(
                    "", () -> titleOf(row), () -> Optional.of(proposer.apply(batches.withinLimit(row)))));
            List<Correction.Outcome> outcomes = correction.save();
            Tally done = correction.tally();
            if (keys != null && done.added() > 0) {
                keys.claim(write);
            }
            correction.log(task, Ids.next(task), null);
            tally = done;
            return new ImportReply(
                    request.onlyTries() ? null : task,
                    outcomes.stream().map(outcome -> result(outcome, home)).toList());
        }

        private Function<JsonText, Proposal> proposer(RecordWriter.Write write, String home) {
            Map<String, DataCollection> homes = new HashMap<>();
            Function<RecordFields, Proposal> creating = fields -> proposals.creating(
                    write,
                    fields,
                    homes.computeIfAbsent(
                            requireNonNullElse(fields.collection(), home), write.view()::collectionToFill));
            BiFunction<Stored<DataRecord>, ObjectNode, Proposal> merging =
                    (current, row) -> proposals.changing(write, current, RowMerge.of(current.value(), row));
            if (request.matchesById()) {
                IdMatches byId = new IdMatches(write.view(), readable);
                return row -> byId.proposal(objectOf(row), merging);
            } else if (keys == null) {
                return row -> creating.apply(row.as(RecordFields.class));
            }
            Function<ObjectNode, Optional<Stored<DataRecord>>> byKey = keys.within(write);
            return text -> {
                ObjectNode row = objectOf(text);
                return byKey.apply(row)
                        .map(current -> merging.apply(current, row))
                        .orElseGet(() -> creating.apply(Json.convert(row.without("remove"), RecordFields.class)));
            };
        }

        private Task openTask(DocumentReader in, String id) {
            Task task = Tasks.visible(in, caller, id).value();
            if (!task.kind().equals(KIND) || task.undoneBy() != null) {
                throw ErrorCode.CONFLICT
                        .because("The task %s is no import, or has been undone.", id)
                        .at("/task");
            }
            return task;
        }

        /** By title. Only an import's first rows are looked for, and not while that would mean waiting for the index. */
        private Map<String, String> namesakesIn(DataCollection home, CallerView view) {
            Optional<Task> task = Optional.ofNullable(request.task()).map(id -> openTask(view.documents(), id));
            if (readable.isEmpty()
                    || task.filter(begun -> begun.progress().done() > 0).isPresent()
                    || index.status().state() != IndexStatus.State.READY) {
                return Map.of();
            }
            Filter filter = Filter.and(
                    ItemFilters.LIVE,
                    ItemFilters.recordIn(List.of(home.id())),
                    Value.Path.of("title")
                            .isOneOf(readable.stream().map(this::titleOf).collect(toSet())),
                    task.map(begun -> Value.Path.of("created").isBefore(begun.created()))
                            .orElse(Filter.EVERYTHING));
            try {
                return index.find(Query.where(filter).limitedTo(MAX_NAMESAKES)).items().stream()
                        .collect(toMap(record -> record.value().title(), Stored::key, (first, other) -> first));
            } catch (Refusal | QueryRefusedException unanswered) {
                return Map.of();
            }
        }

        private String titleOf(JsonText row) {
            String title = batches.fitsOneRecord(row) ? row.tree().path("title").asText("") : "";
            return title.length() > 2 * limits.titleLength() ? "" : title;
        }

        private ImportReply.ImportedRow result(Correction.Outcome outcome, String home) {
            DataRecord record = outcome.after();
            if (record == null) {
                return new ImportReply.ImportedRow(
                        outcome.effect(), null, null, null, Problem.of(requireNonNull(outcome.refusal())));
            }
            boolean added = outcome.effect() == Effect.ADDED;
            return new ImportReply.ImportedRow(
                    outcome.effect(),
                    added && request.onlyTries() ? null : record.id(),
                    request.onlyTries() && outcome.effect() == Effect.CHANGED
                            ? JsonText.of(outcome.difference())
                            : null,
                    added && record.collections().contains(home) ? namesakes.get(record.title()) : null,
                    null);
        }

        private static ObjectNode objectOf(JsonText row) {
            if (row.tree() instanceof ObjectNode object) {
                return object;
            }
            throw new MalformedJsonException("", "expected an object");
        }
    }
}
