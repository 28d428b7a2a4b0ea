package dev.cairn.store.arango;

import static java.util.Objects.requireNonNull;
import static java.util.function.Function.identity;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.Traversal.Direction;
import dev.cairn.store.evaluation.Deadline;
import dev.cairn.store.spi.Clue;
import dev.cairn.store.spi.Keys;
import dev.cairn.store.spi.Projection;
import dev.cairn.store.spi.Rules;
import dev.cairn.store.spi.Source;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The reading half of the port. Every index it uses is written with the document, so no search lags. */
record Reads(Queries queries, Deadline deadline) implements Source {
    private static final String DOCUMENT = "{ key: Doc.key, revision: Doc.revision, body: Doc.body }";

    /** A row beyond the bytes of a batch has a null body. */
    private static final String BATCH =
            "WINDOW { preceding: \"unbounded\", following: 0 } AGGREGATE Spent = SUM(Doc.size)\n"
                    + "RETURN { key: Doc.key, revision: Doc.revision, body: Spent - Doc.size < " + BATCH_BYTES
                    + " ? Doc.body : null }";

    Reads(Queries queries) {
        this(queries, queries.deadline());
    }

    Map<String, Document> get(Table table, Collection<String> keys) {
        return byKey(table, keys, "RETURN " + DOCUMENT).stream()
                .map(Envelopes::unwrap)
                .collect(toMap(Document::key, identity()));
    }

    /** For each stored key that exists, the port's revision and ArangoDB's own. */
    Map<String, JsonNode> versions(Table table, Collection<String> keys) {
        return byKey(table, keys, "RETURN { _key: Doc._key, _rev: Doc._rev, revision: Doc.revision }").stream()
                .collect(toMap(row -> row.path("_key").asText(), identity()));
    }

    @Override
    public long size(Table table) {
        Bindings bindings = new Bindings();
        String text = "FOR Doc IN %s COLLECT WITH COUNT INTO Total RETURN { total: Total }"
                .formatted(bindings.collection(table.name()));
        return queries.run(bindings.query(text), deadline).stream()
                .mapToLong(row -> row.path("total").asLong())
                .sum();
    }

    @Override
    public List<String> labelled(Table table, Set<Integer> labels, int most) {
        Bindings bindings = new Bindings();
        String text = "FOR Label IN %s FOR Doc IN %s FILTER Label IN Doc.labels[*] LIMIT %s RETURN { key: Doc.key }"
                .formatted(bindings.value(labels), bindings.collection(table.name()), bindings.value(most));
        return queries.run(bindings.query(text), deadline).stream()
                .map(row -> Keys.unescape(row.path("key").asText()))
                .toList();
    }

    @Override
    public Batch read(Table table, List<String> keys) {
        return batch(byKey(table, keys, "SORT Doc.keyOrder\n" + BATCH), false);
    }

    /** {@code TO_BOOL} keeps the optimizer from splitting a condition into an index scan for each alternative. */
    @Override
    public Batch read(Table table, Stretch stretch, int most) {
        Bindings bindings = new Bindings();
        Function<String, String> bound = text -> bindings.value(Envelopes.sortable(text));
        String beyond = stretch.descending() ? "<" : ">";
        String direction = stretch.descending() ? " DESC" : " ASC";
        List<String> after = stretch.after();
        List<String> conditions = new ArrayList<>();
        String order = "Doc.keyOrder" + direction;
        if (stretch.field() != null) {
            String field = "Doc.order.`" + Rules.field(stretch.field()) + "`";
            order = field + direction + ", " + order;
            Optional.ofNullable(stretch.least())
                    .ifPresent(least -> conditions.add(field + " >= " + bound.apply(least)));
            Optional.ofNullable(stretch.greatest())
                    .ifPresent(last -> conditions.add(field + " <= " + bound.apply(last)));
            if (!after.isEmpty()) {
                conditions.add("%1$s %2$s= %3$s && TO_BOOL(%1$s %2$s %3$s || Doc.keyOrder %2$s %4$s)"
                        .formatted(field, beyond, bound.apply(after.get(0)), bound.apply(after.get(1))));
            }
        } else if (!after.isEmpty()) {
            conditions.add("Doc.keyOrder " + beyond + " " + bound.apply(after.get(0)));
        }
        for (Clue clue : stretch.clues()) {
            conditions.add("TO_BOOL(Doc._key IN %s || Doc.labels[? ANY FILTER CURRENT IN %s])"
                    .formatted(bindings.value(Envelopes.storedKeys(clue.keys())), bindings.value(clue.labels())));
        }
        String text = "FOR Doc IN %s\n%sSORT %s LIMIT %s\n%s"
                .formatted(
                        bindings.collection(table.name()),
                        conditions.stream().map(test -> "FILTER " + test + "\n").collect(joining()),
                        order,
                        bindings.value(most),
                        BATCH);
        List<JsonNode> rows = queries.run(bindings.query(text), deadline);
        return batch(rows, rows.size() == most);
    }

    @Override
    public List<Document> leaving(Table edges, Collection<String> vertices, Direction direction, int most) {
        Bindings bindings = new Bindings();
        String text = "FOR Doc IN %s FILTER Doc._%s IN %s LIMIT %s RETURN %s"
                .formatted(
                        bindings.collection(edges.name()),
                        direction.near(),
                        bindings.value(ids(edges, vertices)),
                        bindings.value(most),
                        DOCUMENT);
        return queries.run(bindings.query(text), deadline).stream()
                .map(Envelopes::unwrap)
                .toList();
    }

    /** An edge may outlive its ends, and ArangoDB warns of each vertex that it does not find. */
    @Override
    public List<String> ahead(Table edges, Collection<String> vertices, Direction direction, int most) {
        Bindings bindings = new Bindings();
        String text = """
                WITH %s
                FOR Start IN %s
                FOR Vertex, Doc IN 1..%s %s Start %s OPTIONS { order: "bfs", uniqueVertices: "global" }
                LIMIT %s RETURN %s""".formatted(
                        bindings.collection(requireNonNull(edges.vertices())),
                        bindings.value(ids(edges, vertices)),
                        most,
                        direction,
                        bindings.collection(edges.name()),
                        most,
                        DOCUMENT);
        return queries.run(bindings.query(text).allowingWarnings(), deadline).stream()
                .map(row -> new Projection(edges, Envelopes.unwrap(row)).string(direction.far()))
                .toList();
    }

    private List<JsonNode> byKey(Table table, Collection<String> keys, String ending) {
        Bindings bindings = new Bindings();
        String text = "FOR Doc IN %s FILTER Doc._key IN %s %s"
                .formatted(bindings.collection(table.name()), bindings.value(Envelopes.storedKeys(keys)), ending);
        return queries.run(bindings.query(text), deadline);
    }

    private static List<String> ids(Table edges, Collection<String> vertices) {
        String table = requireNonNull(edges.vertices());
        return vertices.stream().map(key -> Envelopes.id(table, key)).toList();
    }

    private static Batch batch(List<JsonNode> rows, boolean atLimit) {
        List<Document> documents = rows.stream()
                .filter(row -> row.hasNonNull("body"))
                .map(Envelopes::unwrap)
                .toList();
        return new Batch(documents, atLimit || documents.size() < rows.size());
    }
}
