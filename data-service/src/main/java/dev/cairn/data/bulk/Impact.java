package dev.cairn.data.bulk;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.data.records.index.RecordIndex;
import dev.cairn.data.records.schemas.SchemaService;
import dev.cairn.data.records.schemas.SchemaService.Checked;
import dev.cairn.data.records.schemas.SchemaService.Outcome;
import dev.cairn.data.records.schemas.SchemaService.Submission;
import dev.cairn.data.records.schemas.SchemaService.Unusable;
import dev.cairn.data.records.schemas.SchemaService.Verdict;
import dev.cairn.data.tasks.Job;
import dev.cairn.data.tasks.Progress;
import dev.cairn.data.tasks.TaskReply;
import dev.cairn.data.tasks.Tasks;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.Violation;
import dev.cairn.platform.idempotency.Idempotency;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import jakarta.inject.Singleton;
import java.util.Comparator;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Runs a draft definition over a schema's records, as far as the caller may read them. It changes nothing. */
@Singleton
public final class Impact implements Job {
    private static final int RECORDS_PER_STEP = 500;
    private static final int MAX_REASONS = 100;

    /** What is left out carries over from the schema, as in a revision. */
    public record ImpactRequest(
            String schema,
            JsonText definition,
            @Nullable Map<String, JsonText> resources,
            @Nullable String dialect,
            @Nullable Boolean assertFormat,
            @Nullable String engine) {
        ImpactRequest about(String id) {
            return new ImpactRequest(id, definition, resources, dialect, assertFormat, engine);
        }

        SchemaService.Draft draft() {
            return new SchemaService.Draft(
                    definition, JsonText.of(new Options(resources, dialect, assertFormat, engine)));
        }
    }

    record Options(
            @Nullable Map<String, JsonText> resources,
            @Nullable String dialect,
            @Nullable Boolean assertFormat,
            @Nullable String engine) {}

    /** How many records fail at a path. The message is that of the first. */
    record Cause(String path, String message, long count) {}

    record Findings(long checked, long failing, List<Cause> reasons, List<Example> examples) {
        Findings with(DataRecord record, Verdict verdict) {
            if (verdict.valid()) {
                return new Findings(checked + 1, failing, reasons, examples);
            }
            List<Violation> errors = verdict.undecided() == null
                    ? verdict.errors()
                    : List.of(new Violation("", verdict.undecided().detail()));
            Map<String, Cause> byPath = new LinkedHashMap<>();
            reasons.forEach(cause -> byPath.put(cause.path(), cause));
            Set<String> counted = new HashSet<>();
            for (Violation error : errors) {
                String path = error.path().replaceAll("/\\d+(?=/|$)", "/*");
                Cause earlier = byPath.getOrDefault(path, new Cause(path, error.message(), 0));
                if (counted.add(path) && (earlier.count() > 0 || byPath.size() < MAX_REASONS)) {
                    byPath.put(path, new Cause(path, earlier.message(), earlier.count() + 1));
                }
            }
            List<Cause> commonestFirst = byPath.values().stream()
                    .sorted(Comparator.comparingLong(Cause::count).reversed())
                    .toList();
            return new Findings(checked + 1, failing + 1, commonestFirst, Example.adding(examples, record, errors));
        }
    }

    private final Catalogue catalogue;
    private final RecordIndex index;
    private final SchemaService schemas;
    private final Tasks tasks;

    public Impact(Catalogue catalogue, RecordIndex index, SchemaService schemas, Tasks tasks) {
        this.catalogue = catalogue;
        this.index = index;
        this.schemas = schemas;
        this.tasks = tasks;
    }

    /** An unknown schema or a faulty draft is refused at once. */
    public TaskReply submit(Caller caller, ImpactRequest request, Idempotency idempotency) {
        ImpactRequest exact =
                request.about(check(caller, request, List.of()).claim().schema());
        return catalogue.transaction(
                caller,
                view -> idempotency.run(
                        view.transaction(),
                        TaskReply.class,
                        () -> tasks.submit(view.transaction(), caller, kind(), exact)));
    }

    @Override
    public String kind() {
        return "impact";
    }

    @Override
    public Progress step(Caller owner, JsonText input, Progress progress) {
        ImpactRequest request = input.as(ImpactRequest.class);
        CallerView view = catalogue.seenBy(owner);
        Filter using = Filter.and(view.visibleRecords(), ItemFilters.schemaIs(request.schema()));
        Page<DataRecord> page = index.find(
                        Query.where(using).limitedTo(RECORDS_PER_STEP).after(progress.cursor()))
                .map(Stored::value);
        Iterator<Verdict> verdicts = check(
                        owner, request, page.map(DataRecord::md).items())
                .verdicts()
                .iterator();
        Findings findings = progress.result() == null
                ? new Findings(0, 0, List.of(), List.of())
                : progress.result().as(Findings.class);
        for (DataRecord record : page.items()) {
            findings = findings.with(record, verdicts.next());
        }
        return progress.outOf(() -> index.count(using))
                .advanced(page.items().size(), page.nextCursor(), JsonText.of(findings));
    }

    private Checked check(Caller caller, ImpactRequest request, List<JsonText> documents) {
        Outcome outcome = schemas.validate(
                        caller, List.of(new Submission(request.schema(), false, documents, request.draft())))
                .get(0);
        if (outcome instanceof Unusable unusable) {
            throw unusable.why();
        }
        return (Checked) outcome;
    }
}
