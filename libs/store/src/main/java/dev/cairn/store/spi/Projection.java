package dev.cairn.store.spi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.json.Json;
import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.evaluation.Words;
import dev.cairn.store.spi.Terms.Place;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** What searches see of a document. A store keeps it beside the body, which it never looks into. */
public final class Projection {
    /** Keeps the terms of one document within PostgreSQL's megabyte. */
    private static final int MAX_TERMS = 16_000;

    private final JsonNode body;
    private final ObjectNode fields = Json.object();
    private final List<String> words = new ArrayList<>();
    private final Set<String> terms = new HashSet<>();

    public Projection(Table table, Document document) {
        Rules.checkWritable(document);
        boolean onlyKept = table.searchable().isEmpty() && table.text().isEmpty();
        body = onlyKept ? Json.object() : document.body().tree();
        table.ordered().forEach(field -> requireString(table, field));
        if (table.vertices() != null) {
            requireString(table, "from");
            requireString(table, "to");
        }

        for (String field : table.text()) {
            StringBuilder stems = new StringBuilder();
            read(body.path(field), stems);
            words.add(stems.toString());
        }
        for (String field : table.searchable()) {
            if (body.has(field)) {
                fields.set(field, project(Place.ROOT.key(field), body.get(field)));
            }
        }
    }

    /** The searchable fields, with scalars as {@link Scalars} sees them. */
    public ObjectNode fields() {
        return fields;
    }

    /** For each text field, the stems of its strings. Two spaces part one string from the next. */
    public List<String> words() {
        return words;
    }

    public Set<String> terms() {
        return terms.size() > MAX_TERMS ? Set.of(Terms.UNINDEXED) : terms;
    }

    /** The key at the {@code from} or {@code to} end of an edge. */
    public String end(String field) {
        return body.path(field).asText();
    }

    private void requireString(Table table, String field) {
        if (!body.path(field).isTextual()) {
            throw new IllegalArgumentException("Every document in " + table.name() + " needs the string " + field);
        }
    }

    /** Uses the value up as it goes: two whole trees of a large document would not fit in a small heap. */
    private JsonNode project(Place place, JsonNode value) {
        JsonNode seen = Scalars.seen(value);
        index(Terms.of(place, seen).text());
        if (value instanceof ArrayNode elements) {
            for (int i = 0; i < elements.size(); i++) {
                elements.set(i, project(place.elements(), elements.get(i)));
            }
            return elements;
        }
        if (value.isObject() && !value.isEmpty()) {
            ObjectNode members = Json.object();
            for (Map.Entry<String, JsonNode> member : value.properties()) {
                String key = Scalars.seen(member.getKey());
                members.set(key, project(place.key(key), member.getValue()));
            }
            ((ObjectNode) value).removeAll();
            return members;
        }
        return seen;
    }

    private void read(JsonNode value, StringBuilder into) {
        if (value.isTextual()) {
            List<String> stems = Words.stems(value.textValue());
            stems.forEach(stem -> index(Terms.ofStem(stem)));
            into.append(Words.sideBySide(stems));
        }
        value.forEach(child -> read(child, into));
    }

    private void index(String term) {
        if (terms.size() <= MAX_TERMS) {
            terms.add(term);
        }
    }
}
