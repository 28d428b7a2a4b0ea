package dev.cairn.schema.evolution;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import dev.cairn.schema.jsonschema.ExactValues;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Schemas and values over so small a vocabulary that they often meet. */
final class RandomSchemas {
    private static final List<String> NAMES = List.of("a", "b", "ab", "c");
    private static final List<String> TYPES =
            List.of("null", "boolean", "integer", "number", "string", "array", "object");
    private static final List<String> NUMBERS = List.of("-1", "0", "0.5", "1", "1.0", "1.5", "2", "3", "4");
    private static final List<String> STRINGS = List.of("", "a", "b", "ab", "abc", "2026-01-31");
    private static final List<String> DIALECTS = List.of(
            "http://json-schema.org/draft-04/schema#", "http://json-schema.org/draft-07/schema#",
            "https://json-schema.org/draft/2019-09/schema", "https://json-schema.org/draft/2020-12/schema");
    private static final List<String> KEYWORDS = List.of("""
            type type type enum const minimum maximum exclusiveMinimum multipleOf minLength maxLength pattern format
            items prefixItems minItems maxItems uniqueItems contains unevaluatedItems properties properties properties
            patternProperties additionalProperties unevaluatedProperties required minProperties maxProperties propertyNames
            dependentRequired dependencies allOf anyOf oneOf not if then else $ref""".split("\\s+"));

    private final Random random;
    private final List<ObjectNode> made = new ArrayList<>();
    private String dialect = "";

    RandomSchemas(Random random) {
        this.random = random;
    }

    ObjectNode document() {
        made.clear();
        dialect = pick(DIALECTS);
        return schema(2, false).put("$schema", dialect).deepCopy();
    }

    /** The document last made, with a keyword or two dropped, added or replaced. */
    ObjectNode changed() {
        ObjectNode root = made.get(0);
        for (int change = random.nextInt(2); change < 2; change++) {
            ObjectNode part = random.nextBoolean() ? root : pick(made);
            List<String> present = part.propertyStream()
                    .map(Map.Entry::getKey)
                    .filter(KEYWORDS::contains)
                    .toList();
            if (present.isEmpty() || random.nextInt(3) == 0) {
                add(part, pick(KEYWORDS), 1, false);
            } else if (random.nextBoolean()) {
                part.remove(pick(present));
            } else {
                add(part, pick(present), 1, false);
            }
        }
        return root;
    }

    JsonNode value(int depth) {
        return switch (random.nextInt(depth == 0 ? 6 : 11)) {
            case 0 -> Json.parse(pick(List.of("null", "true", "false")));
            case 1, 2, 3 -> Json.parse(pick(NUMBERS));
            case 4, 5 -> TextNode.valueOf(pick(STRINGS));
            case 6, 7 -> several(random.nextInt(4), () -> value(depth - 1));
            default -> byName(NAMES, () -> value(depth - 1));
        };
    }

    private ObjectNode schema(int depth, boolean inside) {
        ObjectNode schema = Json.object();
        made.add(schema);
        for (int count = random.nextInt(depth + 2); count >= 0; count--) {
            add(schema, pick(KEYWORDS), depth, inside);
        }
        return schema;
    }

    private JsonNode part(int depth, boolean inside) {
        if (depth == 0) {
            return Json.object().put("type", pick(TYPES));
        }
        return !isDraft4() && random.nextInt(6) == 0
                ? BooleanNode.valueOf(random.nextBoolean())
                : schema(depth - 1, inside);
    }

    /** @param inside the schema applies to a field or item, where a reference to the root makes no loop */
    private void add(ObjectNode schema, String keyword, int depth, boolean inside) {
        if ((keyword.equals("$ref") && !inside) || (keyword.equals("exclusiveMinimum") && isDraft4())) {
            return;
        }
        schema.set(
                keyword,
                switch (keyword) {
                    case "type" -> several(1 + random.nextInt(2), () -> TextNode.valueOf(pick(TYPES)));
                    case "enum" -> several(1 + random.nextInt(3), () -> value(1));
                    case "const" -> value(1);
                    case "minimum", "maximum", "exclusiveMinimum" -> Json.parse(pick(NUMBERS));
                    case "multipleOf" -> Json.parse(pick(List.of("0.5", "1", "2", "1.5")));
                    case "minLength", "maxLength", "minItems", "maxItems", "minProperties", "maxProperties" ->
                        IntNode.valueOf(random.nextInt(4));
                    case "pattern" -> TextNode.valueOf(pick(List.of("^a", "b$")));
                    case "format" -> TextNode.valueOf("date");
                    case "uniqueItems" -> BooleanNode.valueOf(random.nextBoolean());
                    case "required" -> names();
                    case "dependentRequired" -> byName(NAMES, this::names);
                    case "dependencies" -> byName(NAMES, () -> random.nextBoolean() ? names() : part(depth, inside));
                    case "properties" -> byName(NAMES, () -> part(depth, true));
                    case "patternProperties" -> byName(List.of("^a", "b$"), () -> part(depth, true));
                    case "items" ->
                        !dialect.contains("2020") && random.nextBoolean()
                                ? several(2, () -> part(depth, true))
                                : part(depth, true);
                    case "prefixItems" -> several(2, () -> part(depth, true));
                    case "allOf", "anyOf", "oneOf" -> several(2, () -> part(depth, inside));
                    case "not", "if", "then", "else" -> part(depth, inside);
                    case "$ref" -> TextNode.valueOf("#");
                    default -> random.nextInt(3) == 0 ? BooleanNode.FALSE : part(depth, true);
                });
    }

    private boolean isDraft4() {
        return dialect.contains("04");
    }

    private ArrayNode names() {
        return several(1 + random.nextInt(2), () -> TextNode.valueOf(pick(NAMES)));
    }

    private ArrayNode several(int count, Supplier<JsonNode> element) {
        ArrayNode array = Json.array();
        Set<String> seen = new HashSet<>();
        Stream.generate(element)
                .limit(count)
                .filter(value -> seen.add(ExactValues.canonical(value)))
                .forEach(array::add);
        return array;
    }

    private ObjectNode byName(List<String> names, Supplier<JsonNode> value) {
        ObjectNode object = Json.object();
        names.stream().filter(name -> random.nextInt(5) < 2).forEach(name -> object.set(name, value.get()));
        return object;
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
