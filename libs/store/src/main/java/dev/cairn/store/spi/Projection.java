package dev.cairn.store.spi;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.evaluation.Scalars;
import java.util.Set;
import java.util.TreeSet;

/** What a store indexes of a document. It keeps this beside the body, which it never looks into. */
public final class Projection {
    private final Table table;
    private final JsonNode fields;

    public Projection(Table table, Document document) {
        Rules.checkWritable(document);
        this.table = table;
        fields = Fields.of(document, table.searchable());
    }

    /** Whether any document of the table can have labels. */
    public static boolean hasLabels(Table table) {
        return table.searchable().stream().anyMatch(field -> Labels.cover(table, field));
    }

    public Set<Integer> labels() {
        Set<Integer> labels = new TreeSet<>();
        fields.forEachEntry((field, value) -> {
            if (Labels.cover(table, field)) {
                labels.add(Labels.ofField(field));
                addValues(field, value, labels);
            }
        });
        return labels;
    }

    /** The part of an ordered field by which it sorts. */
    public String sorted(String field) {
        return Scalars.sortedPart(Scalars.seen(string(field)));
    }

    /** A field that every document must have, such as the key at the {@code from} end of an edge. */
    public String string(String field) {
        if (!fields.path(field).isTextual()) {
            throw new IllegalArgumentException("Every document in " + table.name() + " needs the string " + field);
        }
        return fields.path(field).textValue();
    }

    private static void addValues(String field, JsonNode value, Set<Integer> labels) {
        if (Labels.cover(value)) {
            labels.add(Labels.ofValue(field, value));
        }
        value.forEach(child -> addValues(field, child, labels));
    }
}
