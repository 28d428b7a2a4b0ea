package dev.cairn.json.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.cairn.json.yaml.ExpectedTypes;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * The types that a JSON Schema gives to one place in a value. It only guides how cells and unquoted YAML are read: the
 * server validates the result.
 */
public final class DeclaredTypes implements ExpectedTypes {
    public static final DeclaredTypes NONE = of(MissingNode.getInstance());

    private static final int MAX_PARTS = 500;

    private final DescribedSchema schema;

    /** The subschemas that apply or may apply here, with all that they refer to or combine. */
    private final List<JsonNode> parts = new ArrayList<>();

    private DeclaredTypes(DescribedSchema schema, Stream<JsonNode> declarations) {
        this.schema = schema;
        Set<JsonNode> seen = Collections.newSetFromMap(new IdentityHashMap<>());
        declarations.filter(node -> !node.isMissingNode() && seen.add(node)).forEach(parts::add);
        for (int i = 0; i < parts.size() && i < MAX_PARTS; i++) {
            JsonNode part = parts.get(i);
            Stream.concat(
                            Stream.of(schema.target(part)),
                            Stream.of("allOf", "anyOf", "oneOf")
                                    .flatMap(keyword -> part.path(keyword).valueStream()))
                    .filter(node -> node.isObject() && seen.add(node))
                    .forEach(parts::add);
        }
    }

    /** Takes the answer to {@code GET /v1/schemas/{ref}?resolve=true}. */
    public static DeclaredTypes of(JsonNode described) {
        DescribedSchema schema = new DescribedSchema(described);
        // A schema in another language is present, and says nothing.
        boolean foreign = schema.root().isMissingNode() && !described.isMissingNode();
        return new DeclaredTypes(schema, Stream.of(foreign ? BooleanNode.TRUE : schema.root()));
    }

    /** Whether the schema has anything to say about this place. */
    public boolean isPresent() {
        return !parts.isEmpty();
    }

    @Override
    public Set<String> names() {
        Set<String> types = new HashSet<>();
        for (JsonNode part : parts) {
            JsonNode type = part.path("type");
            (type.isTextual() ? Stream.of(type) : type.valueStream()).forEach(name -> types.add(name.asText()));
            Stream.concat(part.path("enum").valueStream(), part.optional("const").stream())
                    .forEach(value -> types.add(value.getNodeType().name().toLowerCase(Locale.ROOT)));
        }
        return types;
    }

    @Override
    public DeclaredTypes member(String key) {
        // Patterns are the server's to run, and one of them may claim the key.
        return below(part -> declares(key) || part.has("patternProperties")
                ? part.path("properties").path(key)
                : part.path("additionalProperties"));
    }

    @Override
    public DeclaredTypes element(int index) {
        return below(part -> {
            JsonNode items = part.path("items");
            JsonNode tuple = items.isArray() ? items : part.path("prefixItems");
            return tuple.has(index) || items.isArray() ? tuple.path(index) : items;
        });
    }

    public boolean isObject() {
        return names().contains("object") || parts.stream().anyMatch(part -> part.has("properties"));
    }

    /** False in a schema that does not enforce formats. */
    public boolean hasFormat(String format) {
        return schema.assertsFormat()
                && parts.stream().anyMatch(part -> part.path("format").asText().equals(format));
    }

    /** Whether the key stands under {@code properties}. */
    public boolean declares(String key) {
        return parts.stream().anyMatch(part -> part.path("properties").has(key));
    }

    /** Whether the schema admits only the properties that it names, and does not name this one. */
    public boolean forbids(String key) {
        return !declares(key)
                && parts.stream()
                        .anyMatch(part -> part.path("additionalProperties").equals(BooleanNode.FALSE));
    }

    private DeclaredTypes below(Function<JsonNode, JsonNode> step) {
        return new DeclaredTypes(schema, parts.stream().map(step));
    }
}
