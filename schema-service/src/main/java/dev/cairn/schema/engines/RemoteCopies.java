package dev.cairn.schema.engines;

import dev.cairn.json.JsonText;
import dev.cairn.platform.Ids;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.schema.catalogue.Definition;
import dev.cairn.schema.catalogue.SchemaId;
import dev.cairn.schema.catalogue.SchemaVersion;
import dev.cairn.schema.catalogue.Tables;
import dev.cairn.schema.catalogue.Validator;
import dev.cairn.schema.catalogue.Verdict;
import dev.cairn.store.Documents;
import dev.cairn.store.Repository;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import dev.cairn.store.Table;
import dev.cairn.store.query.Value;
import io.quarkus.scheduler.Scheduled;
import jakarta.inject.Singleton;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * Keeps what the engines store equal to the catalogue, which has the last word. No transaction spans the two, so a
 * remote copy is marked before it is touched. The mark keeps other writers and validations away; if it outlives its
 * writer, it tells any replica to put the copy right.
 */
@Singleton
public final class RemoteCopies {
    public record Mark(SchemaId id, String engine, Instant until) {}

    public static final Repository<Mark> MARKS = new Repository<>(
            Table.named("engine_marks").orderedBy("until"),
            Mark.class,
            mark -> mark.id().toString());

    /** A write may put one copy, delete another, and then have to undo both. */
    private static final int CALLS_PER_MARK = 5;

    private static final Logger LOG = Logger.getLogger(RemoteCopies.class);

    private final Store store;
    private final Engines engines;

    public RemoteCopies(Store store, Engines engines) {
        this.store = store;
        this.engines = engines;
    }

    /**
     * Changes the engine's copies and then commits. If either fails, the copies go back to what the catalogue says.
     *
     * @param copies the definition that each id is to have, or none if it is to go
     * @param rehearsal throws if the commit would be refused, so that a doomed change never reaches the engine
     */
    public <T> T change(
            String engine, Map<SchemaId, Optional<Definition>> copies, Runnable rehearsal, Supplier<T> commit) {
        ExternalEngine remote = engines.named(engine);
        rehearsal.run();
        List<Stored<Mark>> marks = store.transaction(
                in -> copies.keySet().stream().map(id -> mark(in, id, engine)).toList());
        try {
            // Only now can no claim come between the check and the write.
            rehearsal.run();
            copies.forEach((id, copy) ->
                    copy.ifPresentOrElse(definition -> remote.put(id, definition), () -> remote.delete(id)));
            T result = commit.get();
            marks.forEach(mark -> replace(mark, null));
            return result;
        } catch (RuntimeException failure) {
            marks.forEach(this::restore);
            throw failure;
        }
    }

    /** An engine that has lost the schema is given it again. */
    public Validator validatorFor(SchemaVersion version) {
        SchemaId id = version.id();
        String engine = version.content().engine();
        ExternalEngine remote = engines.named(engine);
        if (MARKS.get(store, id.toString()).isPresent() && !repair(id, engine)) {
            throw remote.unavailable("its copy of '" + id + "' is being changed");
        }
        return document -> remote.validate(id, document)
                .or(() -> repair(id, engine) ? remote.validate(id, document) : Optional.empty())
                .orElseThrow(() -> remote.unavailable("it does not have '" + id + "'"));
    }

    /** The API validates only against what it stores, so a draft is stored under a passing name until it is closed. */
    public Validator validatorForDraft(Definition draft) {
        ExternalEngine remote = engines.chosen(draft.engine());
        remote.check(draft);
        SchemaId id = new SchemaId(Ids.next("draft"), 0);
        Stored<Mark> mark = store.transaction(in -> mark(in, id, draft.engine()));
        remote.put(id, draft);
        return new Validator() {
            @Override
            public Verdict judge(JsonText document) {
                return remote.validate(id, document).orElseThrow(() -> remote.unavailable("it has lost the draft"));
            }

            @Override
            public void close() {
                restore(mark);
            }
        };
    }

    @Scheduled(every = "30s", delayed = "30s", concurrentExecution = Scheduled.ConcurrentExecution.SKIP)
    public void repairAbandoned() {
        MARKS.scan(store, Value.Path.of("until").isBefore(Instant.now()))
                .forEach(mark -> repair(mark.value().id(), mark.value().engine()));
    }

    private boolean repair(SchemaId id, String engine) {
        try {
            return restore(store.transaction(in -> mark(in, id, engine)));
        } catch (Refusal busyOrGone) {
            return false;
        }
    }

    private Stored<Mark> mark(Documents in, SchemaId id, String engine) {
        Instant now = Instant.now();
        if (MARKS.get(in, id.toString())
                .filter(held -> held.value().until().isAfter(now))
                .isPresent()) {
            throw ErrorCode.CONFLICT.because("'%s' is being changed by another request. Try again.", id);
        }
        // A validation that began before this moment can then no longer end in a claim.
        Tables.VERSIONS
                .get(in, id.toString())
                .ifPresent(version -> Tables.VERSIONS.replace(in, version, version.value()));
        Duration longest = engines.named(engine).requestTimeout().multipliedBy(CALLS_PER_MARK);
        return MARKS.put(in, new Mark(id, engine, now.plus(longest).truncatedTo(ChronoUnit.MILLIS)));
    }

    private boolean restore(Stored<Mark> held) {
        Mark mark = held.value();
        ExternalEngine remote = engines.named(mark.engine());
        try {
            Tables.DEFINITIONS
                    .get(store, held.key())
                    .map(stored -> stored.value().definition())
                    .filter(definition -> definition.engine().equals(mark.engine()))
                    .ifPresentOrElse(definition -> remote.put(mark.id(), definition), () -> remote.delete(mark.id()));
            replace(held, null);
            return true;
        } catch (Refusal failure) {
            LOG.warnf("The engine's copy of '%s' will be put right later. %s", mark.id(), failure.detail());
            replace(held, new Mark(mark.id(), mark.engine(), Instant.EPOCH));
            return false;
        }
    }

    private void replace(Stored<Mark> held, @Nullable Mark next) {
        store.atomically(in -> MARKS.get(in, held.key()).filter(held::equals).ifPresent(current -> {
            if (next == null) {
                MARKS.delete(in, current);
            } else {
                MARKS.replace(in, current, next);
            }
        }));
    }
}
