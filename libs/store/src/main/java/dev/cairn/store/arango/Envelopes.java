package dev.cairn.store.arango;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.spi.Keys;
import dev.cairn.store.spi.Projection;
import dev.cairn.store.spi.Sha256;
import java.util.Collection;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Pattern;

/** How a document is stored. The body is a string, as ArangoDB would respell its numbers and reorder its keys. */
final class Envelopes {

    private static final Pattern PLAIN_KEY = Pattern.compile("[A-Za-z0-9_.@-]{1,200}");

    private Envelopes() {}

    static ObjectNode wrap(Table table, Document document) {
        Projection projection = new Projection(table, document);
        String key = Keys.escape(document.key());
        ObjectNode envelope = Json.object()
                .put("_key", storedKey(document.key()))
                .put("key", key)
                .put("keyOrder", sortable(key))
                .put("revision", document.revision())
                .put("size", document.body().size())
                .put("body", document.body().toString());

        ObjectNode order = envelope.putObject("order");
        for (String field : table.ordered()) {
            order.put(field, sortable(projection.sorted(field)));
        }
        projection.labels().forEach(envelope.putArray("labels")::add);
        if (table.vertices() != null) {
            envelope.put("_from", id(table.vertices(), projection.string("from")));
            envelope.put("_to", id(table.vertices(), projection.string("to")));
        }
        return envelope;
    }

    /** Reads a row that has key, revision and body. */
    static Document unwrap(JsonNode row) {
        return new Document(
                Keys.unescape(row.path("key").asText()),
                row.path("revision").asLong(),
                JsonText.trusted(row.path("body").asText().getBytes(UTF_8)));
    }

    /** A {@code _key} allows few characters, so any other key is hashed. */
    static String storedKey(String key) {
        return PLAIN_KEY.matcher(key).matches()
                ? key
                : "="
                        + HexFormat.of()
                                .formatHex(
                                        Sha256.start().digest(Keys.escape(key).getBytes(UTF_8)));
    }

    static List<String> storedKeys(Collection<String> keys) {
        return keys.stream().map(Envelopes::storedKey).distinct().toList();
    }

    static String id(String table, String key) {
        return table + "/" + storedKey(key);
    }

    /** AQL orders strings by language, and so orders these by code point. */
    static String sortable(String text) {
        return HexFormat.of().formatHex(text.getBytes(UTF_8));
    }
}
