package dev.cairn.data.bulk;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.model.Action;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.data.model.Role;
import dev.cairn.data.records.Attempt;
import dev.cairn.data.records.Proposal;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.data.records.index.RecordIndex;
import dev.cairn.data.search.Search;
import dev.cairn.data.search.SearchRequest;
import dev.cairn.data.tasks.Job;
import dev.cairn.data.tasks.Progress;
import dev.cairn.data.tasks.TaskReply;
import dev.cairn.data.tasks.Tasks;
import dev.cairn.index.Hit;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import jakarta.inject.Singleton;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Moves the records that the caller may edit to another schema version. One that does not fit stays where it is, unless its {@code enforce} is off. */
@Singleton
public final class SchemaMigration implements Job {
    private static final int RECORDS_PER_STEP = 250;

    /** A bare name is all versions in {@code from}, and the latest in {@code to}. */
    public record MigrationRequest(
            String from, String to, @Nullable String where) {}

    record Tally(long moved, long refused, List<Example> examples) {
        Tally with(DataRecord record, Optional<Refusal> refusal) {
            return refusal.map(why ->
                            new Tally(moved, refused + 1, Example.adding(examples, record, Example.errorsOf(why))))
                    .orElseGet(() -> new Tally(moved + 1, refused, examples));
        }
    }

    private final RecordWriter writer;

    private final Catalogue catalogue;
    private final RecordIndex index;
    private final Search search;
    private final Tasks tasks;

    public SchemaMigration(RecordWriter writer, Catalogue catalogue, RecordIndex index, Search search, Tasks tasks) {
        this.writer = writer;

        this.catalogue = catalogue;
        this.index = index;
        this.search = search;
        this.tasks = tasks;
    }

    public TaskReply submit(Caller caller, MigrationRequest request, Idempotency idempotency) {
        return writer.write(
                caller,
                write -> idempotency.run(write.transaction(), TaskReply.class, () -> {
                    CallerView view = write.view();
                    String to = write.resolveSchema(request.to(), "/to");
                    MigrationRequest exact = new MigrationRequest(request.from(), to, request.where());
                    candidates(view, exact);
                    return tasks.submit(write.transaction(), caller, kind(), exact);
                }));
    }

    @Override
    public String kind() {
        return "migrate";
    }

    @Override
    public Progress step(Caller owner, JsonText input, Progress progress) {
        MigrationRequest request = input.as(MigrationRequest.class);
        Filter candidates = candidates(catalogue.seenBy(owner), request);
        Progress counted = progress.outOf(() -> index.count(candidates));
        Page<Hit> hits =
                index.hits(Query.where(candidates).limitedTo(RECORDS_PER_STEP).after(progress.cursor()));
        return writer.write(owner, write -> {
            Page<Stored<DataRecord>> page = index.read(write.transaction(), hits, candidates);
            Iterator<Attempt> attempts = write.saveEach(page.items(), stored -> {
                        DataRecord record = write.view().admit(stored.key(), stored.value(), Role.EDITOR);
                        write.view().tree().requireUnlocked(record);
                        return Proposal.changing(
                                stored,
                                write.next(stored, Action.UPDATED)
                                        .metadata(record.md(), request.to(), record.enforce()));
                    })
                    .iterator();
            Tally tally = progress.result() == null
                    ? new Tally(0, 0, List.of())
                    : progress.result().as(Tally.class);
            for (Stored<DataRecord> record : page.items()) {
                tally = tally.with(record.value(), attempts.next().refusal());
            }
            return counted.advanced(page.items().size(), page.nextCursor(), JsonText.of(tally));
        });
    }

    private Filter candidates(CallerView view, MigrationRequest request) {
        return Filter.and(
                search.matching(view, SearchRequest.within(request.where(), null, request.from())),
                view.rights().records(Role.EDITOR),
                Filter.not(ItemFilters.schemaIs(request.to())));
    }
}
