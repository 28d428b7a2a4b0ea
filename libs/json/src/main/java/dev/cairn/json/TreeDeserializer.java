package dev.cairn.json;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BigIntegerNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.LongNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import java.io.IOException;
import java.math.BigDecimal;
import org.jspecify.annotations.Nullable;

/** Builds trees whose numbers keep their spelling. */
final class TreeDeserializer extends JsonDeserializer<JsonNode> {
    /** Exact arithmetic on a number with a larger exponent would fill the heap. */
    private static final int MAX_EXPONENT = 10_000;

    @Override
    public JsonNode deserialize(JsonParser in, DeserializationContext context) throws IOException {
        return switch (in.currentToken()) {
            case START_OBJECT -> object(in, context);
            case START_ARRAY -> array(in, context);
            case VALUE_STRING -> TextNode.valueOf(in.getText());
            case VALUE_NUMBER_INT -> in.getText().equals("-0") ? decimal(in) : integer(in);
            case VALUE_NUMBER_FLOAT -> decimal(in);
            case VALUE_TRUE, VALUE_FALSE -> BooleanNode.valueOf(in.getBooleanValue());
            case VALUE_NULL -> NullNode.getInstance();
            default -> (JsonNode) context.handleUnexpectedToken(JsonNode.class, in);
        };
    }

    @Override
    public JsonNode getNullValue(DeserializationContext context) {
        return NullNode.getInstance();
    }

    @Override
    public @Nullable Object getAbsentValue(DeserializationContext context) {
        return null;
    }

    static JsonNode decimal(JsonParser in) throws IOException {
        String spelling = in.getText();
        try {
            boolean plain = spelling.indexOf('e') < 0 && spelling.indexOf('E') < 0;
            if (plain || Math.abs((long) new BigDecimal(spelling).scale()) <= MAX_EXPONENT) {
                return new SpelledNumber(spelling);
            }
        } catch (NumberFormatException exponentOverflows) {
            // Refused below, like any other exponent that is too large.
        }
        throw new JsonParseException(in, "the exponent of " + spelling + " is beyond " + MAX_EXPONENT);
    }

    private static JsonNode integer(JsonParser in) throws IOException {
        return switch (in.getNumberType()) {
            case INT -> IntNode.valueOf(in.getIntValue());
            case LONG -> LongNode.valueOf(in.getLongValue());
            default -> BigIntegerNode.valueOf(in.getBigIntegerValue());
        };
    }

    private ObjectNode object(JsonParser in, DeserializationContext context) throws IOException {
        ObjectNode object = Json.object();
        while (in.nextToken() != JsonToken.END_OBJECT) {
            String key = in.currentName();
            in.nextToken();
            object.set(key, deserialize(in, context));
        }
        return object;
    }

    private ArrayNode array(JsonParser in, DeserializationContext context) throws IOException {
        // The usual room for ten would be most of what a million short arrays take.
        ArrayNode array = Json.mapper().getNodeFactory().arrayNode(2);
        while (in.nextToken() != JsonToken.END_ARRAY) {
            array.add(deserialize(in, context));
        }
        return array;
    }
}
