package dev.cairn.data.bulk;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.data.access.CallerView;
import dev.cairn.data.model.DataCollection;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Guard;
import dev.cairn.data.model.ItemFilters;
import dev.cairn.data.model.Role;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.data.records.index.RecordIndex;
import dev.cairn.index.Hit;
import dev.cairn.json.JsonText;
import dev.cairn.json.RowKey;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/**
 * The records of one collection that have the keys of some rows. The index cannot be asked inside a transaction, so
 * every import by key that adds records changes a guard, and one that finds it changed since its search starts again.
 */
final class KeyMatches {
    private static final int GUARDS = 64;
    private static final int SPARE_MATCHES = 1000;

    /** Another import has added records since the search. */
    static final class Overtaken extends RuntimeException {
        private static final long serialVersionUID = 1;

        Overtaken() {
            super(null, null, false, false);
        }
    }

    private final String column;
    private final DataCollection home;
    private final Guard guard;
    private final long guardRevision;
    private final Set<List<String>> paths;
    private final List<String> ids;

    KeyMatches(CallerView view, RecordIndex index, DataCollection home, String column, List<JsonText> rows) {
        this.column = column;
        this.home = home;
        guard = new Guard("import-keys-" + Math.floorMod(home.id().hashCode(), GUARDS));
        guardRevision = guard.revision(view.documents());
        Map<List<String>, List<RowKey>> byPath = rows.stream()
                .flatMap(row -> RowKey.of(column, row.tree()).stream())
                .collect(groupingBy(RowKey::path));
        paths = byPath.keySet();
        Filter anyKey =
                new Filter.Or(byPath.values().stream().map(KeyMatches::hasOneOf).toList());
        Page<Hit> hits =
                index.hits(Query.where(Filter.and(ItemFilters.LIVE, ItemFilters.recordIn(List.of(home.id())), anyKey))
                        .limitedTo(rows.size() + SPARE_MATCHES));
        if (hits.nextCursor() != null) {
            throw ErrorCode.INVALID
                    .because("'%s' is no key: many records of the collection share its values.", column)
                    .at("/key");
        }
        ids = hits.items().stream().map(Hit::key).toList();
    }

    /** Gives the record of each row in turn, if it has one. */
    Function<ObjectNode, Optional<Stored<DataRecord>>> within(RecordWriter.Write write) {
        Map<RowKey, List<Stored<DataRecord>>> byKey = new HashMap<>();
        for (Stored<DataRecord> stored :
                DataRecord.ALL.getAll(write.transaction(), ids).values()) {
            if (stored.value().trashed() == null && stored.value().collections().contains(home.id())) {
                ObjectNode content = Content.of(stored.value());
                paths.stream()
                        .flatMap(path -> RowKey.at(path, content).stream())
                        .forEach(key -> byKey.computeIfAbsent(key, unused -> new ArrayList<>())
                                .add(stored));
            }
        }
        Set<RowKey> seen = new HashSet<>();
        return row -> {
            RowKey key = RowKey.of(column, row).orElseThrow(() -> noKeyIn(row));
            List<Stored<DataRecord>> found = byKey.getOrDefault(key, List.of());
            if (row.hasNonNull("collection")
                    && !write.view()
                            .collection(row.path("collection").asText(), Role.VIEWER)
                            .id()
                            .equals(home.id())) {
                throw ErrorCode.MALFORMED.because("A key is looked for in one collection, and this row names another.");
            } else if (!seen.add(key)) {
                throw ErrorCode.CONFLICT.because("An earlier row has the same %s, '%s'.", column, key.text());
            } else if (found.size() > 1) {
                throw ErrorCode.CONFLICT.because(
                        "%d records have the %s '%s', such as %s and %s. Keep one of them, or choose another key.",
                        found.size(),
                        column,
                        key.text(),
                        found.get(0).key(),
                        found.get(1).key());
            }
            return found.stream().findFirst();
        };
    }

    /** Must go with the adding of records. */
    void claim(RecordWriter.Write write) {
        if (guard.revision(write.transaction()) != guardRevision) {
            throw new Overtaken();
        }
        guard.change(write.transaction());
    }

    private Refusal noKeyIn(ObjectNode row) {
        return ErrorCode.MALFORMED.because(
                "The row has no text or number under the key '%s'. Its fields are: %s.",
                column,
                row.path("metadata")
                        .propertyStream()
                        .limit(20)
                        .map(Map.Entry::getKey)
                        .collect(joining(", ")));
    }

    private static Filter hasOneOf(List<RowKey> keys) {
        String[] path = keys.get(0).path().toArray(String[]::new);
        path[0] = path[0].equals("metadata") ? "md" : path[0];
        return new Filter.In(
                Value.Path.of(path),
                keys.stream().flatMap(RowKey::spellings).map(Value.Literal::new).toList());
    }
}
