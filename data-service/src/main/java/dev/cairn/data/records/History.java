package dev.cairn.data.records;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.model.Action;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Labels;
import dev.cairn.data.model.PastRevision;
import dev.cairn.data.model.RecordBuilder;
import dev.cairn.data.model.Role;
import dev.cairn.data.records.links.NewLink;
import dev.cairn.data.records.patches.Diff;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.platform.requests.Precondition;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Page;
import jakarta.inject.Singleton;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Who changed what and when. Any revision can be read, compared with another, and brought back. */
@Singleton
public final class History {
    private static final int MAX_CHANGES_LISTED = 50;
    private static final int MAX_OPERATIONS = 10_000;
    private static final List<String> BOOKKEEPING = List.of("revision", "updated", "validation", "size", "collection");

    /** The changes are JSON Pointers into the record; the list is capped. */
    public record Entry(long revision, Action action, String by, Instant at, List<String> changes) {}

    /** The JSON Patch that turns one revision into the other. */
    public record Difference(long from, long to, JsonNode patch) {}

    private final Catalogue catalogue;
    private final RecordWriter writer;

    public History(Catalogue catalogue, RecordWriter writer) {
        this.catalogue = catalogue;
        this.writer = writer;
    }

    public static DataRecord revision(DocumentReader in, DataRecord current, long revision) {
        if (revision == current.revision()) {
            return current;
        }
        return PastRevision.ALL
                .get(in, PastRevision.key(current.id(), revision))
                .map(past -> past.value().record())
                .orElseThrow(() -> ErrorCode.NOT_FOUND.because(
                        "The record has no revision %d; it has 1 to %d.", revision, current.revision()));
    }

    /** Newest first. Revisions are read one by one, as each may be megabytes. */
    public Page<Entry> list(Caller caller, String ref, Paging paging) {
        CallerView view = catalogue.seenBy(caller);
        DataRecord current = view.record(ref, Role.VIEWER).value();
        List<Entry> entries = new ArrayList<>();
        DataRecord newer = revision(view.documents(), current, startOf(paging, current));
        while (newer != null && entries.size() < paging.limit()) {
            DataRecord older = newer.revision() == 1 ? null : revision(view.documents(), current, newer.revision() - 1);
            List<String> changes = older == null ? List.of() : changes(older, newer);
            entries.add(new Entry(newer.revision(), newer.action(), newer.updatedBy(), newer.updated(), changes));
            newer = older;
        }
        return new Page<>(entries, newer == null ? null : Long.toString(newer.revision()));
    }

    /** By default, the latest change. */
    public Difference compare(Caller caller, String ref, @Nullable Long from, @Nullable Long to) {
        CallerView view = catalogue.seenBy(caller);
        DataRecord current = view.record(ref, Role.VIEWER).value();
        DataRecord newer = revision(view.documents(), current, requireNonNullElse(to, current.revision()));
        DataRecord older =
                revision(view.documents(), current, requireNonNullElse(from, Math.max(newer.revision() - 1, 1)));
        JsonNode patch = difference(older, newer, MAX_OPERATIONS + 1);
        if (patch.size() > MAX_OPERATIONS) {
            throw ErrorCode.TOO_LARGE.because(
                    "The revisions differ in more than %,d places. Read them both instead.", MAX_OPERATIONS);
        }
        return new Difference(older.revision(), newer.revision(), patch);
    }

    /** Makes a new revision with the old one's content. Where the record is and who may see it stay as they are. */
    public RecordReply revert(Caller caller, String ref, long revision, Precondition precondition) {
        return writer.write(caller, write -> {
            Stored<DataRecord> current = write.open(ref, Role.EDITOR, precondition);
            DataRecord old = revision(write.view().documents(), current.value(), revision);
            RecordBuilder next = write.next(current, Action.REVERTED)
                    .labels(new Labels(old.title(), old.description(), old.alias(), old.tags()))
                    .metadata(old.md(), old.schema(), old.enforce());
            List<NewLink> links = old.links().stream().map(NewLink::of).toList();
            return RecordReply.of(write.save(Proposal.changing(current, next).withLinks(links)));
        });
    }

    private static long startOf(Paging paging, DataRecord current) {
        String cursor = requireNonNullElse(paging.cursor(), Long.toString(current.revision()));
        if (!cursor.matches("[1-9]\\d{0,17}")) {
            throw ErrorCode.MALFORMED.because("The cursor is not one that this list gave.");
        }
        return Math.min(Long.parseLong(cursor), current.revision());
    }

    private static List<String> changes(DataRecord older, DataRecord newer) {
        if (newer.action().isOfFile() && newer.files() != null) {
            return List.of(
                    "/files/" + newer.files().lastChanged().replace("~", "~0").replace("/", "~1"));
        }
        return difference(older, newer, MAX_CHANGES_LISTED)
                .valueStream()
                .map(operation -> operation.path("path").asText())
                .toList();
    }

    private static JsonNode difference(DataRecord older, DataRecord newer, int limit) {
        boolean same = older.md().equals(newer.md());
        return Diff.between(
                content(same ? older.withoutMetadata() : older),
                content(same ? newer.withoutMetadata() : newer),
                limit);
    }

    private static JsonNode content(DataRecord record) {
        return ((ObjectNode) JsonText.of(RecordReply.of(record)).tree()).remove(BOOKKEEPING);
    }
}
