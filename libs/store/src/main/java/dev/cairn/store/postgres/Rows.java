package dev.cairn.store.postgres;

import static java.util.stream.Collectors.joining;

import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.spi.Keys;
import dev.cairn.store.spi.Projection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** Turns documents into rows and back. */
final class Rows {
    private Rows() {}

    /** The relation {@code new}, in key order so that two batches lock their rows in the same order. */
    static Sql of(Table table, List<Document> documents) {
        List<Document> inOrder =
                documents.stream().sorted(Comparator.comparing(Document::key)).toList();
        List<String> labels = new ArrayList<>();
        List<String> sorted = new ArrayList<>();
        for (Document document : inOrder) {
            Projection projection = new Projection(table, document);
            labels.add(projection.labels().stream().map(String::valueOf).collect(joining(",", "{", "}")));
            sorted.add(sortedFields(table).stream()
                    .map(field -> table.ordered().contains(field)
                            ? projection.sorted(field)
                            : Keys.escape(projection.string(field)))
                    .map(text -> '"' + text.replace("\\", "\\\\").replace("\"", "\\\"") + '"')
                    .collect(joining(",", "{", "}")));
        }
        if (inOrder.size() == 1) {
            // Unlike one with arrays, this statement is planned only once.
            Document only = inOrder.get(0);
            return Sql.of(
                    "(VALUES (?, ?, ?, ?, ?)) new (key, revision, labels, sorted, body)",
                    Keys.escape(only.key()),
                    only.revision(),
                    labels.get(0),
                    sorted.get(0),
                    only.body().toString());
        }
        return Sql.of(
                "unnest(?, ?::bigint[], ?, ?, ?) new (key, revision, labels, sorted, body)",
                Sql.texts(inOrder.stream().map(row -> Keys.escape(row.key())).toList()),
                inOrder.stream().mapToLong(Document::revision).toArray(),
                Sql.texts(labels),
                Sql.texts(sorted),
                Sql.texts(inOrder.stream().map(row -> row.body().toString()).toList()));
    }

    /** Reads a row that starts with key, revision and body. */
    static Document read(ResultSet row) throws SQLException {
        return new Document(Keys.unescape(row.getString(1)), row.getLong(2), JsonText.trusted(row.getBytes(3)));
    }

    /** What the column {@code sorted} holds: the ordered fields, then the ends of an edge. */
    static List<String> sortedFields(Table table) {
        return table.vertices() == null
                ? table.ordered()
                : Stream.concat(table.ordered().stream(), Stream.of("from", "to"))
                        .toList();
    }

    /** The expression that indexes one of them. */
    static Sql sorted(Table table, String field) {
        return Sql.of("(sorted[" + (sortedFields(table).indexOf(field) + 1) + "])");
    }
}
