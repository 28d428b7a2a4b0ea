package dev.cairn.json;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.UTF8StreamJsonParser;
import com.fasterxml.jackson.core.util.ByteArrayBuilder;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.annotation.JsonDeserialize;
import com.fasterxml.jackson.databind.annotation.JsonSerialize;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One JSON value held as compact UTF-8. It binds like any field, and takes a fraction of the memory of a tree, so it is
 * the type for values that are passed on rather than looked into.
 */
@JsonSerialize(using = JsonText.Serializer.class)
@JsonDeserialize(using = JsonText.Deserializer.class)
public final class JsonText {
    public static final JsonText EMPTY_OBJECT = trusted("{}".getBytes(UTF_8));

    private final byte[] utf8;

    private JsonText(byte[] utf8) {
        this.utf8 = utf8;
    }

    /** The JSON form of a record, tree, map or list. */
    public static JsonText of(Object value) {
        return new JsonText(Json.bytes(value));
    }

    /** Throws {@link MalformedJsonException} if the text is not one JSON value. */
    public static JsonText parse(String text) {
        return of(Json.parse(text));
    }

    /** Takes over, unchecked and uncopied, bytes that came from {@link #utf8()}. */
    public static JsonText trusted(byte[] utf8) {
        return new JsonText(utf8);
    }

    /** Not a copy: the caller must not change it. */
    public byte[] utf8() {
        return utf8;
    }

    public int size() {
        return utf8.length;
    }

    public boolean isObject() {
        return utf8[0] == '{';
    }

    public boolean isArray() {
        return utf8[0] == '[';
    }

    /** How many objects and arrays enclose the deepest value. */
    public int depth() {
        int deepest = 0;
        int depth = 0;
        boolean inString = false;
        for (int i = 0; i < utf8.length; i++) {
            byte next = utf8[i];
            if (next == '\\') {
                i++;
            } else if (next == '"') {
                inString = !inString;
            } else if (!inString && (next == '{' || next == '[')) {
                deepest = Math.max(deepest, ++depth);
            } else if (!inString && (next == '}' || next == ']')) {
                depth--;
            }
        }
        return deepest;
    }

    /** The first elements of an array, so that an endless one costs no more than is asked for. */
    public List<JsonText> elements(int atMost) {
        try (JsonParser in = Json.mapper().createParser(utf8)) {
            if (in.nextToken() != JsonToken.START_ARRAY) {
                throw new MalformedJsonException("", "expected an array");
            }
            List<JsonText> elements = new ArrayList<>();
            while (elements.size() < atMost && in.nextToken() != JsonToken.END_ARRAY) {
                elements.add(partAt(in));
            }
            return elements;
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public JsonNode tree() {
        return as(JsonNode.class);
    }

    public <T> T as(Class<T> type) {
        return Json.read(this, type);
    }

    /** The value at which a parser of this text stands. It is compact already, so it need not be written out again. */
    private JsonText partAt(JsonParser in) throws IOException {
        // Jackson buffers what it cannot bind at once, and then replays it with another parser.
        if (!in.currentToken().isStructStart() || !(in instanceof UTF8StreamJsonParser)) {
            return Deserializer.copy(in);
        }
        int start = (int) in.currentLocation().getByteOffset() - 1;
        int end = (int) in.skipChildren().currentLocation().getByteOffset();
        return new JsonText(Arrays.copyOfRange(utf8, start, end));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof JsonText text && Arrays.equals(utf8, text.utf8);
    }

    @Override
    public int hashCode() {
        return Arrays.hashCode(utf8);
    }

    @Override
    public String toString() {
        return new String(utf8, UTF_8);
    }

    static final class Serializer extends JsonSerializer<JsonText> {
        @Override
        public void serialize(JsonText text, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeRawValue(text.toString());
        }
    }

    static final class Deserializer extends JsonDeserializer<JsonText> {
        @Override
        public JsonText deserialize(JsonParser in, DeserializationContext context) throws IOException {
            return context.getAttribute(JsonText.class) instanceof JsonText whole ? whole.partAt(in) : copy(in);
        }

        static JsonText copy(JsonParser in) throws IOException {
            // It grows by blocks, where a ByteArrayOutputStream would double.
            ByteArrayBuilder copy = new ByteArrayBuilder();
            try (JsonGenerator out = Json.mapper().createGenerator(copy)) {
                copyToken(in, out);
                while (!out.getOutputContext().inRoot()) {
                    in.nextToken();
                    copyToken(in, out);
                }
            }
            return new JsonText(copy.toByteArray());
        }

        private static void copyToken(JsonParser in, JsonGenerator out) throws IOException {
            if (in.currentToken() == JsonToken.VALUE_NUMBER_FLOAT) {
                out.writeNumber(TreeDeserializer.decimal(in).asText());
            } else if (in.currentToken() == JsonToken.VALUE_NUMBER_INT) {
                out.writeNumber(in.getText());
            } else {
                out.copyCurrentEvent(in);
            }
        }
    }
}
