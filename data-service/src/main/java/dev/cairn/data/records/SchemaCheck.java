package dev.cairn.data.records;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.records.schemas.SchemaService.Checked;
import dev.cairn.data.records.schemas.SchemaService.Outcome;
import dev.cairn.data.records.schemas.SchemaService.Submission;
import dev.cairn.data.records.schemas.SchemaService.Unusable;
import dev.cairn.data.records.schemas.SchemaService.Verdict;
import dev.cairn.platform.errors.ErrorCode;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;

/** Holds a whole batch to its schemas and to those its collections require, with at most one call. */
final class SchemaCheck {
    private record Use(String schema, boolean established) {}

    private final CallerView view;
    private final Function<List<Submission>, List<Outcome>> validate;
    private final Map<List<String>, List<String>> requiredByCollections = new HashMap<>();

    SchemaCheck(CallerView view, Function<List<Submission>, List<Outcome>> validate) {
        this.view = view;
        this.validate = validate;
    }

    void apply(List<Attempt> attempts) {
        attempts.forEach(attempt -> attempt.advance(this::settleSchema));
        Map<Use, List<Attempt>> byUse = attempts.stream()
                .filter(attempt -> attempt.isAlive() && needsVerdict(attempt.proposal()))
                .collect(groupingBy(attempt -> useOf(attempt.proposal()), LinkedHashMap::new, Collectors.toList()));
        if (!byUse.isEmpty()) {
            Iterator<Outcome> outcomes = validate.apply(submissions(byUse)).iterator();
            byUse.values().forEach(group -> record(outcomes.next(), group));
        }
        attempts.forEach(attempt -> attempt.advance(this::enforce));
    }

    /** A record that names no schema takes on the one required where it is going. */
    private Proposal settleSchema(Proposal proposal) {
        DataRecord record = proposal.after();
        if (record.schema() != null) {
            return proposal;
        }
        String adopted = proposal.changesSchema()
                ? null
                : required(record).stream().findFirst().orElse(null);
        return proposal.with(record.toBuilder().verdict(adopted, true, List.of()));
    }

    private static boolean needsVerdict(Proposal proposal) {
        boolean sameMetadata = proposal.previous()
                .filter(old -> old.md().equals(proposal.after().md()))
                .isPresent();
        return proposal.after().schema() != null && (!sameMetadata || proposal.changesSchema());
    }

    private Use useOf(Proposal proposal) {
        String schema = requireNonNull(proposal.after().schema());
        boolean established = (proposal.before() != null && !proposal.changesSchema())
                || required(proposal.after()).contains(schema);
        return new Use(schema, established);
    }

    private static List<Submission> submissions(Map<Use, List<Attempt>> byUse) {
        List<Submission> submissions = new ArrayList<>();
        byUse.forEach((use, group) -> submissions.add(new Submission(
                use.schema(),
                use.established(),
                group.stream().map(attempt -> attempt.record().md()).toList(),
                null)));
        return submissions;
    }

    private static void record(Outcome outcome, List<Attempt> group) {
        if (outcome instanceof Checked checked) {
            String schema = checked.claim().schema();

            Iterator<Verdict> verdicts = checked.verdicts().iterator();
            group.forEach(attempt -> attempt.advance(proposal -> withVerdict(proposal, schema, verdicts.next())));
        } else {
            group.forEach(attempt -> attempt.advance(proposal -> {
                throw ((Unusable) outcome).why().at("/schema");
            }));
        }
    }

    private static Proposal withVerdict(Proposal proposal, String schema, Verdict verdict) {
        if (verdict.undecided() != null) {
            throw verdict.undecided();
        }
        return proposal.with(proposal.after().toBuilder().verdict(schema, verdict.valid(), verdict.errors()));
    }

    private Proposal enforce(Proposal proposal) {
        DataRecord record = proposal.after();
        List<String> required = required(record);
        for (String schema : required) {
            if (!schema.equals(record.schema())) {
                throw ErrorCode.INVALID
                        .because("A collection that holds the record requires the schema %s.", schema)
                        .at("/schema");
            }
        }
        if (!record.valid() && (record.enforce() || !required.isEmpty())) {
            String way = required.isEmpty() ? "or set enforce to false" : "as its collection requires that schema";
            throw ErrorCode.INVALID
                    .because("The metadata does not satisfy the schema %s. Correct it, %s.", record.schema(), way)
                    .with(record.errors());
        }
        return proposal;
    }

    private List<String> required(DataRecord record) {
        return record.trashed() != null
                ? List.of()
                : requiredByCollections.computeIfAbsent(
                        record.collections(), unused -> view.tree().requiredSchemas(record));
    }
}
