package dev.cairn.cli.importing.sheets;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.MissingNode;
import dev.cairn.cli.input.ReadingOptions;
import dev.cairn.cli.input.UnreadableException;
import dev.cairn.cli.input.Yaml;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * The types that a JSON Schema gives to the properties of its root. It only guides how cells are read: the server
 * validates the result, so what this misses costs a refusal and never a wrong record.
 */
public final class DeclaredTypes {
    public static final DeclaredTypes NONE = new DeclaredTypes(MissingNode.getInstance());

    private static final int MAX_PARTS = 500;

    private final JsonNode schema;

    /** A subschema, with the stored schema and the document that its references start from. */
    private record Part(JsonNode stored, JsonNode document, JsonNode node) {
        Part at(JsonNode inner) {
            return new Part(stored, document, inner);
        }
    }

    /** Takes the answer to {@code GET /v1/schemas/{ref}?resolve=true}. */
    public DeclaredTypes(JsonNode schema) {
        this.schema = schema;
    }

    boolean isPresent() {
        return !schema.isMissingNode();
    }

    Set<String> of(String property) {
        Set<String> types = new HashSet<>();
        for (Part declaration : declarations(property)) {
            for (Part part : parts(declaration)) {
                JsonNode type = part.node().path("type");
                (type.isTextual() ? Stream.of(type) : type.valueStream()).forEach(name -> types.add(name.asText()));
                Stream.concat(part.node().path("enum").valueStream(), part.node().optional("const").stream())
                        .forEach(value -> types.add(value.getNodeType().name().toLowerCase(Locale.ROOT)));
            }
        }
        return types;
    }

    /** Whether the schema admits only the properties that it names, and does not name this one. */
    boolean forbids(String property) {
        return declarations(property).isEmpty()
                && parts(root()).stream()
                        .anyMatch(
                                part -> part.node().path("additionalProperties").equals(BooleanNode.FALSE));
    }

    private List<Part> declarations(String property) {
        return parts(root()).stream()
                .map(part -> part.at(part.node().path("properties").path(property)))
                .filter(part -> !part.node().isMissingNode())
                .toList();
    }

    private Part root() {
        return whole(schema, schema.path("definition"));
    }

    /** The subschema itself, and all that it refers to or combines. */
    private List<Part> parts(Part start) {
        List<Part> parts = new ArrayList<>(List.of(start));
        for (int i = 0; i < parts.size() && i < MAX_PARTS; i++) {
            Part part = parts.get(i);
            if (part.node().path("$ref").isTextual()) {
                parts.add(follow(part, part.node().path("$ref").asText()));
            }
            for (String keyword : List.of("allOf", "anyOf", "oneOf")) {
                part.node().path(keyword).forEach(branch -> parts.add(part.at(branch)));
            }
        }
        return parts;
    }

    private Part follow(Part from, String reference) {
        String[] halves = reference.split("#", 2);
        Part document = halves[0].isEmpty() ? from : document(from, halves[0]);
        String pointer = halves.length < 2 ? "" : halves[1];
        boolean followable = pointer.isEmpty() || pointer.startsWith("/");
        return document.at(followable ? document.document().at(pointer) : MissingNode.getInstance());
    }

    private Part document(Part from, String uri) {
        JsonNode stored = schema.path("resolved").path(uri);
        if (stored.isObject()) {
            return whole(stored, stored.path("definition"));
        }
        String end = "/" + uri.replaceFirst("^(\\.\\.?/)+", "");
        return whole(
                from.stored(),
                from.stored()
                        .path("resources")
                        .propertyStream()
                        .filter(resource -> ("/" + resource.getKey()).endsWith(end))
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(MissingNode.getInstance()));
    }

    private static Part whole(JsonNode stored, JsonNode definition) {
        JsonNode document;
        try {
            document = definition.isTextual() ? Yaml.single("", definition.asText(), new ReadingOptions()) : definition;
        } catch (UnreadableException anotherLanguage) {
            document = MissingNode.getInstance();
        }
        return new Part(stored, document, document);
    }
}
