package dev.cairn.store.spi;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.json.Json;
import dev.cairn.store.Document;
import dev.cairn.store.query.Value;
import dev.cairn.store.query.Value.Path;
import java.io.IOException;
import java.util.Collection;

/** Reads some top-level fields of a body. Passing over the others costs far less time and memory than a whole tree. */
public final class Fields {
    private static final ObjectReader VALUE =
            Json.mapper().readerFor(JsonNode.class).without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    private Fields() {}

    public static JsonNode of(Document document, Collection<String> names) {
        ObjectNode fields = Json.object();
        if (names.isEmpty()) {
            return fields;
        }
        try (JsonParser in = Json.mapper().createParser(document.body().utf8())) {
            in.disable(JsonParser.Feature.STRICT_DUPLICATE_DETECTION);
            in.nextToken();
            while (fields.size() < names.size() && in.nextToken() == JsonToken.FIELD_NAME) {
                String name = in.currentName();
                JsonToken start = in.nextToken();
                if (!names.contains(name)) {
                    in.skipChildren();
                } else if (start == JsonToken.VALUE_STRING) {
                    fields.put(name, in.getText());
                } else {
                    fields.set(name, VALUE.readValue(in));
                }
            }
            return fields;
        } catch (IOException e) {
            throw new IllegalStateException("The document " + document.key() + " is not valid JSON", e);
        }
    }

    /** The top-level field in which a path from the document starts. */
    static String first(Path path) {
        if (path.steps().isEmpty() || !(path.steps().get(0) instanceof Value.Key key)) {
            throw new IllegalArgumentException("A path starts with the name of a field");
        }
        return key.name();
    }
}
