package dev.cairn.data.bulk;

import dev.cairn.data.access.Catalogue;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Role;
import dev.cairn.data.model.Space;
import dev.cairn.data.records.Proposals;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.data.records.index.RecordIndex;
import dev.cairn.data.search.Search;
import dev.cairn.data.search.where.WhereLanguage;
import dev.cairn.data.tasks.Job;
import dev.cairn.data.tasks.Progress;
import dev.cairn.data.tasks.Task;
import dev.cairn.data.tasks.TaskReply;
import dev.cairn.data.tasks.Tasks;
import dev.cairn.index.Hit;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.platform.Limits;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import jakarta.inject.Singleton;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Changes every record that a search finds. It goes by id, so it meets each once, whatever the change does to it. */
@Singleton
public final class Edits implements Job {
    static final String KIND = "edit";

    private static final int FIRST_STEP_RECORDS = 20;
    private static final int MAX_STEP_RECORDS = 1000;
    private static final long STEP_BYTES = 4 << 20;

    record Input(String task, EditRequest request) {}

    /** How many records the next step takes follows from the size of the last ones. */
    record Position(@Nullable String after, int records) {}

    private final RecordWriter writer;
    private final Proposals proposals;
    private final Catalogue catalogue;
    private final RecordIndex index;
    private final Search search;
    private final WhereLanguage language;
    private final Tasks tasks;
    private final Limits limits;

    public Edits(
            RecordWriter writer,
            Proposals proposals,
            Catalogue catalogue,
            RecordIndex index,
            Search search,
            WhereLanguage language,
            Tasks tasks,
            Limits limits) {
        this.writer = writer;
        this.proposals = proposals;
        this.catalogue = catalogue;
        this.index = index;
        this.search = search;
        this.language = language;
        this.tasks = tasks;
        this.limits = limits;
    }

    public TaskReply submit(Caller caller, EditRequest request, Idempotency idempotency) {
        if (request.sample() != null && (request.sample() < 1 || !request.onlyTries())) {
            throw ErrorCode.MALFORMED
                    .because("A sample is 1 record or more, and needs dryRun.")
                    .at("/sample");
        }
        Edit edit = new Edit(request, language, limits);
        return catalogue.transaction(
                caller,
                view -> idempotency.run(view.transaction(), TaskReply.class, () -> {
                    DataCollection root = view.collection(Space.ROOT_ALIAS, Role.VIEWER);
                    edit.tryOn(DataRecord.blank(caller.name(), root.created(), root));
                    search.matching(view, request.search());
                    String id = Task.newId();
                    return tasks.submit(view.transaction(), id, caller, KIND, new Input(id, request));
                }));
    }

    @Override
    public String kind() {
        return KIND;
    }

    @Override
    public Progress step(Caller owner, JsonText text, Progress progress) {
        Input input = text.as(Input.class);
        EditRequest request = input.request();
        Edit edit = new Edit(request, language, limits);
        Filter filter = search.matching(catalogue.seenBy(owner), request.search());
        Progress counted = progress.outOf(() -> index.count(filter));
        Position position = progress.cursor() == null
                ? new Position(null, FIRST_STEP_RECORDS)
                : JsonText.parse(progress.cursor()).as(Position.class);
        long wanted = request.sample() == null ? Long.MAX_VALUE : request.sample() - progress.done();
        Page<Hit> hits = index.hits(Query.where(filter)
                .limitedTo((int) Math.min(position.records(), wanted))
                .after(position.after()));
        return Correction.write(
                writer,
                owner,
                request.onlyTries(),
                write -> Correction.step(write, input.task(), progress, step -> {
                    Correction correction = new Correction(write);
                    for (Stored<DataRecord> record :
                            index.read(write.transaction(), hits, filter).items()) {
                        if (write.view().rights().allows(Role.VIEWER, record.value())) {
                            correction.add(
                                    record.key(),
                                    record.value()::title,
                                    () -> Optional.of(edit.proposal(write, proposals, record)));
                        }
                    }
                    List<Correction.Outcome> outcomes = correction.save();
                    String cursor = hits.nextCursor() == null || hits.items().size() >= wanted
                            ? null
                            : Json.write(new Position(hits.nextCursor(), recordsAfter(position, outcomes)));
                    Progress reached = correction.tally().addedTo(counted, cursor);
                    correction.log(input.task(), step, reached);
                    return reached;
                }));
    }

    private static int recordsAfter(Position last, List<Correction.Outcome> outcomes) {
        OptionalDouble bytes = outcomes.stream()
                .flatMap(outcome ->
                        Stream.concat(Stream.ofNullable(outcome.before()), Stream.ofNullable(outcome.after())))
                .mapToInt(record -> record.md().size())
                .average();
        double fitting = bytes.isPresent() ? STEP_BYTES / bytes.getAsDouble() : 2.0 * last.records();
        return (int) Math.max(1, Math.min(MAX_STEP_RECORDS, fitting));
    }
}
