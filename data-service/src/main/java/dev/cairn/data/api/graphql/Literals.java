package dev.cairn.data.api.graphql;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import graphql.execution.CoercedVariables;
import graphql.language.ArrayValue;
import graphql.language.BooleanValue;
import graphql.language.EnumValue;
import graphql.language.FloatValue;
import graphql.language.IntValue;
import graphql.language.ObjectValue;
import graphql.language.SourceLocation;
import graphql.language.StringValue;
import graphql.language.Value;
import graphql.language.VariableReference;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads the literals of one query as JSON. The parser respells numbers, so they are taken from the text itself. */
final class Literals {
    private final String query;
    private List<int[]> lines = List.of();

    Literals(String query) {
        this.query = query;
    }

    JsonNode read(Value<?> literal, CoercedVariables variables) {
        if (literal instanceof ObjectValue object) {
            ObjectNode result = Json.object();
            object.getObjectFields().forEach(field -> {
                if (result.replace(field.getName(), read(field.getValue(), variables)) != null) {
                    throw new MalformedJsonException("/" + field.getName(), "a key is given twice");
                }
            });
            return result;
        } else if (literal instanceof ArrayValue array) {
            ArrayNode result = Json.array();
            array.getValues().forEach(element -> result.add(read(element, variables)));
            return result;
        } else if (literal instanceof VariableReference variable) {
            Object value = variables.get(variable.getName());
            return value == null ? NullNode.getInstance() : Json.convert(value, JsonNode.class);
        } else if (literal instanceof StringValue string) {
            return TextNode.valueOf(string.getValue());
        } else if (literal instanceof BooleanValue truth) {
            return BooleanNode.valueOf(truth.isValue());
        } else if (literal instanceof IntValue number) {
            return number(number.getSourceLocation(), number.getValue());
        } else if (literal instanceof FloatValue number) {
            return number(number.getSourceLocation(), number.getValue());
        } else if (literal instanceof EnumValue word) {
            throw new MalformedJsonException("", "write " + word.getName() + " in quotes");
        }
        return NullNode.getInstance();
    }

    private JsonNode number(@Nullable SourceLocation at, Number parsed) {
        if (lines.isEmpty()) {
            lines = Stream.of(query.split("\n", -1))
                    .map(line -> line.codePoints().toArray())
                    .toList();
        }
        StringBuilder spelling = new StringBuilder();
        if (at != null && at.getLine() >= 1 && at.getLine() <= lines.size()) {
            int[] line = lines.get(at.getLine() - 1);
            for (int i = at.getColumn() - 1; i < line.length && "+-.0123456789eE".indexOf(line[i]) >= 0; i++) {
                spelling.appendCodePoint(line[i]);
            }
        }
        return Json.parse(spelling.isEmpty() ? parsed.toString() : spelling.toString());
    }
}
