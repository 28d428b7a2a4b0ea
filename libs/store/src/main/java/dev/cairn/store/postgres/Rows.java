package dev.cairn.store.postgres;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.json.Json;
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

/** Turns documents into rows and back. */
final class Rows {
    private Rows() {}

    /** The relation {@code new}, in key order so that two batches lock their rows in the same order. */
    static Sql of(Table table, List<Document> documents) {
        List<Document> sorted =
                documents.stream().sorted(Comparator.comparing(Document::key)).toList();
        List<String> fields = new ArrayList<>();
        List<String> terms = new ArrayList<>();
        for (Document document : sorted) {
            Projection projection = new Projection(table, document);
            fields.add(Json.write(fields(table, projection)));
            terms.add(String.join(" ", projection.terms()));
        }
        if (sorted.size() == 1) {
            // Unlike one with arrays, this statement is planned only once.
            Document only = sorted.get(0);
            return Sql.of(
                    "(VALUES (?, ?, ?, ?, ?)) new (key, revision, fields, terms, body)",
                    Keys.escape(only.key()),
                    only.revision(),
                    fields.get(0),
                    terms.get(0),
                    only.body().toString());
        }
        return Sql.of(
                "unnest(?, ?::bigint[], ?, ?, ?) new (key, revision, fields, terms, body)",
                Sql.texts(sorted.stream().map(row -> Keys.escape(row.key())).toList()),
                sorted.stream().mapToLong(Document::revision).toArray(),
                Sql.texts(fields),
                Sql.texts(terms),
                Sql.texts(sorted.stream().map(row -> row.body().toString()).toList()));
    }

    /** Reads a row that starts with key, revision and body. */
    static Document read(ResultSet row) throws SQLException {
        return new Document(Keys.unescape(row.getString(1)), row.getLong(2), JsonText.trusted(row.getBytes(3)));
    }

    private static ObjectNode fields(Table table, Projection projection) {
        ObjectNode fields = projection.fields();
        for (int i = 0; i < projection.words().size(); i++) {
            fields.put("$words" + i, projection.words().get(i));
        }
        if (table.vertices() != null) {
            fields.put("$from", Keys.escape(projection.end("from")));
            fields.put("$to", Keys.escape(projection.end("to")));
        }
        return fields;
    }
}
