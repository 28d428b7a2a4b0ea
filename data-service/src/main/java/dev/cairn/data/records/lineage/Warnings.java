package dev.cairn.data.records.lineage;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Note;
import dev.cairn.data.records.links.LinkType;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Open warnings and errors, worked out when a record is read, so that raising one rewrites none of its results. */
public final class Warnings {
    private static final int MAX_SHOWN = 100;
    private static final int MAX_LINKS_FOLLOWED = 100_000;
    private static final Filter SPREADING =
            Filter.and(Path.of("open").is(true), Path.of("kind").isOneOf(List.of("warning", "error")));

    /** A new version is often the answer to a warning, so it does not inherit it. */
    private static final List<String> CARRIERS = List.of(LinkType.DERIVED_FROM.id(), LinkType.COMPONENT_OF.id());

    public record Warning(String record, String note, Note.Severity kind, String text) {}

    private Warnings() {}

    /** Those on the record itself, and on its sources at any depth as far as the caller may see them. */
    public static List<Warning> on(CallerView view, DataRecord record) {
        boolean mayHaveAny = record.mayHaveWarnings() || !record.links().isEmpty();
        if (!mayHaveAny || !Note.ALL.anyMatch(view.documents(), SPREADING)) {
            return List.of();
        }
        Set<String> ids = new HashSet<>(Set.of(record.id()));
        if (!record.links().isEmpty()) {
            LinkWalk sources = new LinkWalk(record, LinkWalk.UP, Integer.MAX_VALUE, CARRIERS);
            sources.take(view, MAX_LINKS_FOLLOWED).edges().forEach(edge -> ids.add(edge.to()));
        }
        Map<String, Boolean> visible = new HashMap<>();
        return Note.ALL
                .scan(view.documents(), Filter.and(SPREADING, Path.of("subject").isOneOf(ids)))
                .map(Stored::value)
                .filter(note -> visible.computeIfAbsent(note.subject(), id -> isVisible(view, id)))
                .limit(MAX_SHOWN)
                .map(note -> new Warning(note.subject(), note.id(), note.kind(), note.text()))
                .toList();
    }

    private static boolean isVisible(CallerView view, String id) {
        return DataRecord.ALL.count(view.documents(), Filter.and(Filter.keyIn(List.of(id)), view.visibleRecords())) > 0;
    }
}
