package dev.cairn.data.bulk;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.data.access.CallerView;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.records.Proposal;
import dev.cairn.data.records.RecordFields;
import dev.cairn.data.records.links.LinkType;
import dev.cairn.data.records.links.NewLink;
import dev.cairn.data.records.patches.Diff;
import dev.cairn.json.JsonText;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** What users have put in a record, apart from its bookkeeping. */
final class Content {
    private static final int MAX_OPERATIONS = 10;
    private static final int MAX_VALUE_BYTES = 200;

    private Content() {}

    /** As {@code POST /v1/records} takes it. */
    static ObjectNode of(DataRecord record) {
        return (ObjectNode) JsonText.of(fieldsOf(record)).tree();
    }

    /** Its files count too. */
    static boolean same(DataRecord one, DataRecord other) {
        return fieldsOf(one).equals(fieldsOf(other))
                && one.collections().equals(other.collections())
                && one.size() == other.size()
                && Objects.equals(one.files(), other.files());
    }

    /** Whether saving it would make a revision that is worth having. */
    static boolean changes(Proposal proposal, CallerView view) {
        DataRecord record = proposal.after();
        return proposal.before() == null
                || record.trashed() != null
                || !same(proposal.before().value(), record)
                || (proposal.links() != null && !hasLinks(record, proposal.links(), view));
    }

    /** The start of the JSON Patch between them, short enough to show. */
    static JsonNode difference(DataRecord older, DataRecord newer) {
        JsonNode patch = Diff.between(of(older), of(newer), MAX_OPERATIONS);
        for (JsonNode operation : patch) {
            for (String side : List.of("value", "fromValue")) {
                if (operation.has(side) && JsonText.of(operation.path(side)).size() > MAX_VALUE_BYTES) {
                    ((ObjectNode) operation).put(side, "…");
                }
            }
        }
        return patch;
    }

    private static boolean hasLinks(DataRecord record, List<NewLink> wanted, CallerView view) {
        Map<String, String> ids =
                view.idsOf(wanted.stream().map(NewLink::target).toList());
        return linksOf(record)
                .equals(wanted.stream()
                        .map(link -> new NewLink(
                                null, LinkType.idFor(link.type(), record.owner()), ids.getOrDefault(link.target(), "")))
                        .toList());
    }

    private static RecordFields fieldsOf(DataRecord record) {
        return new RecordFields(
                record.title(),
                record.description(),
                record.alias(),
                record.tags(),
                record.collections().get(0),
                record.schema(),
                record.enforce(),
                record.md(),
                linksOf(record));
    }

    private static List<NewLink> linksOf(DataRecord record) {
        return record.links().stream()
                .map(link -> new NewLink(null, link.type(), link.target()))
                .toList();
    }
}
