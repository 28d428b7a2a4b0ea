package dev.cairn.data.bulk;

import dev.cairn.data.access.Catalogue;
import dev.cairn.data.model.Action;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Labels;
import dev.cairn.data.model.PastRevision;
import dev.cairn.data.model.RecordBuilder;
import dev.cairn.data.model.Role;
import dev.cairn.data.model.Trashed;
import dev.cairn.data.model.WriteBarrier;
import dev.cairn.data.records.History;
import dev.cairn.data.records.Proposal;
import dev.cairn.data.records.Proposals;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.data.records.index.RecordIndex;
import dev.cairn.data.records.links.NewLink;
import dev.cairn.data.tasks.Job;
import dev.cairn.data.tasks.Progress;
import dev.cairn.data.tasks.Task;
import dev.cairn.data.tasks.TaskReply;
import dev.cairn.data.tasks.TaskStep;
import dev.cairn.data.tasks.Tasks;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * Takes back an edit or an import, newest step first, with new revisions: what it changed gets its former content, and
 * what it added goes to the trash. A record that no longer is as the task left it stays as it is.
 */
@Singleton
public final class Undo implements Job {
    /** How far back a record's history is searched for the revision that an import left. */
    private static final int MAX_REVISIONS_SINCE = 20;

    /** {@code by} and {@code ended} are those of the task that is {@code undone}. */
    record Input(String task, String undone, String by, Instant ended) {}

    private final RecordWriter writer;
    private final Proposals proposals;
    private final Catalogue catalogue;
    private final WriteBarrier barrier;
    private final RecordIndex index;
    private final Tasks tasks;

    public Undo(
            RecordWriter writer,
            Proposals proposals,
            Catalogue catalogue,
            WriteBarrier barrier,
            RecordIndex index,
            Tasks tasks) {
        this.writer = writer;
        this.proposals = proposals;
        this.catalogue = catalogue;
        this.barrier = barrier;
        this.index = index;
        this.tasks = tasks;
    }

    /** It may be asked for again, say once a record has been unlocked. */
    public TaskReply submit(Caller caller, String id, Idempotency idempotency) {
        return catalogue.transaction(
                caller,
                view -> idempotency.run(view.transaction(), TaskReply.class, () -> {
                    Stored<Task> stored = Tasks.visible(view.transaction(), caller, id);
                    Task task = stored.value();
                    if (!task.kind().equals(Edits.KIND) && !task.kind().equals(Imports.KIND)) {
                        throw ErrorCode.CONFLICT.because(
                                "Only edits and imports can be undone, and %s is of the kind %s.", id, task.kind());
                    } else if (task.input().tree().at("/request/dryRun").asBoolean()) {
                        throw ErrorCode.CONFLICT.because("The task %s was a dry run, and changed nothing.", id);
                    } else if (!task.isOver()) {
                        throw ErrorCode.CONFLICT.because(
                                "The task %s is still at work. Cancel it first, or let it finish.", id);
                    }
                    String undo = Task.newId();
                    Task.ALL.replace(view.transaction(), stored, task.takenBackBy(undo));
                    return tasks.submit(
                            view.transaction(),
                            undo,
                            caller,
                            kind(),
                            new Input(undo, id, task.owner(), task.updated()));
                }));
    }

    @Override
    public String kind() {
        return "undo";
    }

    @Override
    public Progress step(Caller owner, JsonText text, Progress progress) {
        Input input = text.as(Input.class);
        if (progress.cursor() == null) {
            // A last step of the task may still be on its way. After this it has committed, or never will.
            barrier.await();
        }
        Progress counted = progress.outOf(() -> writtenBy(owner, input.undone()));
        Query next = Query.where(Value.Path.of("task").is(input.undone()))
                .sortedBy(Sort.descending("created"))
                .limitedTo(1)
                .after(progress.cursor());
        index.waitWhileLagging();
        return writer.write(
                owner,
                write -> Correction.step(write, input.task(), progress, step -> {
                    Page<Stored<TaskStep>> steps = TaskStep.ALL.find(write.transaction(), next);
                    Correction correction = new Correction(write);
                    steps.items()
                            .forEach(undone ->
                                    new Reversal(write, input, undone.value().written()).addTo(correction));
                    correction.save();
                    Progress reached = correction.tally().addedTo(counted, steps.nextCursor());
                    correction.log(input.task(), step, reached);
                    return reached;
                }));
    }

    private long writtenBy(Caller owner, String task) {
        Tally tally = Tally.of(Tasks.visible(catalogue.seenBy(owner).documents(), owner, task)
                .value()
                .progress());
        return tally.added() + tally.changed();
    }

    /** Of one step's revisions. */
    private final class Reversal {
        private final RecordWriter.Write write;
        private final Input input;
        private final List<TaskStep.Revision> written;
        private final Map<String, Stored<DataRecord>> records;
        private final Map<String, Stored<PastRevision>> history;

        Reversal(RecordWriter.Write write, Input input, List<TaskStep.Revision> written) {
            this.write = write;
            this.input = input;
            this.written = written;
            records = DataRecord.ALL.getAll(
                    write.transaction(),
                    written.stream().map(TaskStep.Revision::record).toList());
            history = PastRevision.ALL.getAll(
                    write.transaction(),
                    written.stream()
                            .flatMap(revision -> Stream.of(
                                    PastRevision.key(revision.record(), revision.number() - 1),
                                    PastRevision.key(revision.record(), revision.number())))
                            .toList());
        }

        void addTo(Correction correction) {
            for (TaskStep.Revision revision : written) {
                Optional<Stored<DataRecord>> found = Optional.ofNullable(records.get(revision.record()));
                Supplier<String> title = () -> found.map(Stored::value)
                        .filter(record -> write.view().rights().allows(Role.VIEWER, record))
                        .map(DataRecord::title)
                        .orElse("");
                correction.add(
                        revision.record(),
                        title,
                        () -> found.flatMap(current ->
                                revision.number() == 1 ? removal(current) : reversion(current, revision.number())));
            }
        }

        private Optional<Proposal> removal(Stored<DataRecord> current) {
            DataRecord record = current.value();
            if (record.trashed() != null) {
                return Optional.empty();
            }
            write.view().admit(record.id(), record, Role.MANAGER);
            if (!Content.same(record, at(record, 1)) && !isAsImportLeftIt(record)) {
                throw changedSince(record);
            }
            Trashed trashed = new Trashed(write.now(), write.view().caller().name(), null);
            return Optional.of(Proposal.changing(
                    current, write.next(current, Action.TRASHED).trashed(trashed)));
        }

        /** An importer adds links and files after the records, and says when it has finished. */
        private boolean isAsImportLeftIt(DataRecord record) {
            for (long number = record.revision();
                    number > Math.max(1, record.revision() - MAX_REVISIONS_SINCE);
                    number--) {
                DataRecord then = at(record, number);
                if (!then.updated().isAfter(input.ended())) {
                    return then.updatedBy().equals(input.by()) && Content.same(record, then);
                }
            }
            return false;
        }

        private Optional<Proposal> reversion(Stored<DataRecord> current, long number) {
            DataRecord record = write.view().admit(current.key(), current.value(), Role.VIEWER);
            DataRecord old = at(record, number - 1);
            if (Content.same(record, old)) {
                return Optional.empty();
            } else if (!Content.same(record, at(record, number))) {
                throw changedSince(record);
            } else if (!old.collections().equals(record.collections())) {
                proposals.destination(write.view(), record, old.collections().get(0));
            }
            RecordBuilder next = write.next(current, Action.REVERTED)
                    .labels(new Labels(old.title(), old.description(), old.alias(), old.tags()))
                    .collections(old.collections())
                    .metadata(old.md(), old.schema(), old.enforce());
            return Optional.of(Proposal.changing(current, next)
                    .withLinks(old.links().stream().map(NewLink::of).toList()));
        }

        private DataRecord at(DataRecord current, long number) {
            Stored<PastRevision> fetched = history.get(PastRevision.key(current.id(), number));
            return fetched == null
                    ? History.revision(write.transaction(), current, number)
                    : fetched.value().record();
        }

        private static Refusal changedSince(DataRecord record) {
            return ErrorCode.STALE.because(
                    "It has changed since, last by %s at %s, and was left alone.",
                    record.updatedBy(), record.updated());
        }
    }
}
