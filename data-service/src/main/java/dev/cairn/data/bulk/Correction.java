package dev.cairn.data.bulk;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Role;
import dev.cairn.data.records.Attempt;
import dev.cairn.data.records.Proposal;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.data.tasks.Progress;
import dev.cairn.data.tasks.TaskRefusal;
import dev.cairn.data.tasks.TaskStep;
import dev.cairn.data.tasks.Tasks;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.platform.Hashes;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.Stored;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One transaction of an edit, an import or an undo: it saves what differs, and logs what it wrote and refused. */
final class Correction {
    /** {@code before} is the record that the item was about, if the caller may see one. */
    record Outcome(
            Effect effect,
            @Nullable DataRecord before,
            @Nullable DataRecord after,
            @Nullable Refusal refusal) {
        JsonNode difference() {
            return Content.difference(requireNonNull(before), requireNonNull(after));
        }
    }

    private static final class Rehearsed extends RuntimeException {
        private static final long serialVersionUID = 1;

        Rehearsed() {
            super(null, null, false, false);
        }
    }

    private record Item(
            String id, Supplier<String> title, @Nullable Proposal proposal, Outcome unlessSaved) {}

    private final RecordWriter.Write write;
    private final List<Item> items = new ArrayList<>();
    private final List<Outcome> outcomes = new ArrayList<>();
    private final List<Example> refusals = new ArrayList<>();

    Correction(RecordWriter.Write write) {
        this.write = write;
    }

    /** A dry run does all the work and abandons the transaction, so it finds whatever the real one would. */
    static <T> T write(RecordWriter writer, Caller caller, boolean dryRun, Function<RecordWriter.Write, T> work) {
        AtomicReference<T> answer = new AtomicReference<>();
        try {
            return writer.write(caller, write -> {
                T result = work.apply(write);
                if (dryRun) {
                    answer.set(result);
                    throw new Rehearsed();
                }
                return result;
            });
        } catch (Rehearsed abandoned) {
            return requireNonNull(answer.get());
        }
    }

    /** Runs a step of a task, unless it has been run or the task has been cancelled. */
    static Progress step(RecordWriter.Write write, String task, Progress from, Function<String, Progress> work) {
        String id = task + "/"
                + Hashes.sha256(requireNonNullElse(from.cursor(), "")).substring(0, 20);
        Optional<Stored<TaskStep>> earlier = TaskStep.ALL.get(write.transaction(), id);
        if (earlier.isPresent()) {
            return requireNonNull(earlier.get().value().reached());
        } else if (Tasks.visible(write.transaction(), write.view().caller(), task)
                .value()
                .isOver()) {
            throw ErrorCode.CONFLICT.because("The task %s has ended.", task);
        }
        return work.apply(id);
    }

    /** The proposer gives nothing if nothing is to be done, and throws to refuse. The id and title name a refusal. */
    void add(String id, Supplier<String> title, Supplier<Optional<Proposal>> proposer) {
        try {
            Optional<Proposal> proposed = proposer.get();
            DataRecord before =
                    proposed.map(Proposal::before).map(Stored::value).orElse(null);
            Proposal wanted = proposed.filter(proposal -> Content.changes(proposal, write.view()))
                    .orElse(null);
            if (wanted != null && before != null) {
                write.view().require(Role.EDITOR, before);
                write.view().tree().requireUnlocked(before);
            }
            items.add(new Item(id, title, wanted, new Outcome(Effect.UNCHANGED, before, before, null)));
        } catch (Refusal | MalformedJsonException refused) {
            items.add(new Item(id, title, null, new Outcome(Effect.REFUSED, null, null, Refusal.of(refused))));
        }
    }

    /** An outcome for each item, in order. */
    List<Outcome> save() {
        List<Proposal> proposals =
                items.stream().map(Item::proposal).filter(Objects::nonNull).toList();
        Iterator<Attempt> attempts =
                write.saveEach(proposals, Function.identity()).iterator();
        for (Item item : items) {
            Outcome outcome = item.proposal() == null
                    ? item.unlessSaved()
                    : outcomeOf(item.unlessSaved().before(), attempts.next());
            outcomes.add(outcome);
            if (outcome.refusal() != null) {
                refusals.add(Example.refused(item.id(), item.title().get(), outcome.refusal()));
            }
        }
        return outcomes;
    }

    Tally tally() {
        List<Tally.Changed> examples = with(Effect.CHANGED)
                .limit(Tally.MAX_EXAMPLES)
                .map(outcome -> new Tally.Changed(
                        requireNonNull(outcome.before()).id(),
                        requireNonNull(outcome.before()).title(),
                        outcome.difference()))
                .toList();
        return new Tally(
                with(Effect.ADDED).count(),
                with(Effect.CHANGED).count(),
                with(Effect.REMOVED).count(),
                with(Effect.UNCHANGED).count(),
                refusals.size(),
                examples,
                refusals);
    }

    void log(String task, String step, @Nullable Progress reached) {
        List<TaskStep.Revision> written = Stream.concat(with(Effect.ADDED), with(Effect.CHANGED))
                .map(outcome -> requireNonNull(outcome.after()))
                .map(record -> new TaskStep.Revision(record.id(), record.revision()))
                .toList();
        Instant now = write.now();
        if (reached != null || !written.isEmpty()) {
            TaskStep.ALL.insert(write.transaction(), new TaskStep(step, task, now, written, reached));
        }
        List<TaskRefusal> logged = new ArrayList<>();
        for (Example refusal : refusals) {
            logged.add(new TaskRefusal(
                    String.format(Locale.ROOT, "%s/%05d", step, logged.size()),
                    task,
                    now,
                    refusal.id(),
                    refusal.title(),
                    refusal.errors()));
        }
        TaskRefusal.ALL.insertAll(write.transaction(), logged);
    }

    private Stream<Outcome> with(Effect effect) {
        return outcomes.stream().filter(outcome -> outcome.effect() == effect);
    }

    private static Outcome outcomeOf(@Nullable DataRecord before, Attempt attempt) {
        if (attempt.refusal().isPresent()) {
            return new Outcome(Effect.REFUSED, before, null, attempt.refusal().get());
        }
        DataRecord after = attempt.record();
        Effect change = after.trashed() == null ? Effect.CHANGED : Effect.REMOVED;
        return new Outcome(before == null ? Effect.ADDED : change, before, after, null);
    }
}
