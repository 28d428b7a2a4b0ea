package dev.cairn.data.api.graphql;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.JsonText;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A request. Its extensions, which many clients send, are ignored. */
public record GraphQlRequest(
        String query,
        @Nullable String operationName,
        @Nullable Map<String, JsonNode> variables,
        @Nullable JsonText extensions) {
    /** The variables as graphql-java takes them. */
    Map<String, Object> plainVariables() {
        return variables == null ? Map.of() : plain(variables.entrySet());
    }

    private static Map<String, Object> plain(Set<Map.Entry<String, JsonNode>> members) {
        Map<String, Object> plain = new LinkedHashMap<>();
        members.forEach(member -> plain.put(member.getKey(), plain(member.getValue())));
        return plain;
    }

    /** A number that is no {@code Int} stays a node, which keeps its spelling. */
    private static @Nullable Object plain(JsonNode value) {
        if (value.isObject()) {
            return plain(value.properties());
        } else if (value.isArray()) {
            return value.valueStream().map(GraphQlRequest::plain).toList();
        } else if (value.isBoolean()) {
            return value.booleanValue();
        } else if (value.isNumber()) {
            return value.isIntegralNumber() && value.canConvertToInt() ? (Object) value.intValue() : value;
        }
        return value.textValue();
    }
}
