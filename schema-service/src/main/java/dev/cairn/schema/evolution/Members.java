package dev.cairn.schema.evolution;

import dev.cairn.json.schema.Draft;
import dev.cairn.json.schema.Place;
import dev.cairn.schema.jsonschema.Deadline;
import dev.cairn.schema.jsonschema.EcmaPattern;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Which parts of one schema apply to a field or an item. */
final class Members {
    /** How to read {@code unevaluated…}, whose reach depends on the keywords around it. */
    enum Reading {
        /** As no more than it surely says. */
        AS_KNOWN,
        /** As the most that it could ask for. */
        AS_WANTED
    }

    private static final List<String> EVALUATING =
            List.of("$ref", "allOf", "anyOf", "oneOf", "not", "if", "dependencies", "dependentSchemas", "contains");

    private Members() {}

    static List<Place> ofField(Place schema, String name, Reading reading, Deadline deadline) {
        List<Place> applying = new ArrayList<>();
        if (schema.keyword("properties").has(name)) {
            applying.add(schema.child("properties").child(name));
        }
        patterns(schema).stream()
                .filter(pattern -> EcmaPattern.finds(pattern, name, deadline))
                .forEach(pattern ->
                        applying.add(schema.child("patternProperties").child(pattern)));
        return applying.isEmpty() ? ofOtherFields(schema, reading).stream().toList() : applying;
    }

    static Optional<Place> ofOtherFields(Place schema, Reading reading) {
        return schema.subschema("additionalProperties").or(() -> unevaluated(schema, "unevaluatedProperties", reading));
    }

    static List<String> patterns(Place schema) {
        return schema.keyword("patternProperties")
                .propertyStream()
                .map(Map.Entry::getKey)
                .toList();
    }

    static Optional<Place> ofItem(Place schema, int position, Reading reading) {
        List<Place> tuple = tuple(schema);
        if (position < tuple.size()) {
            return Optional.of(tuple.get(position));
        }
        return schema.subschema(schema.keyword("items").isArray() ? "additionalItems" : "items")
                .or(() -> unevaluated(schema, "unevaluatedItems", reading));
    }

    static List<Place> tuple(Place schema) {
        return schema.subschemas(schema.draft() == Draft.V2020 ? "prefixItems" : "items");
    }

    private static Optional<Place> unevaluated(Place schema, String keyword, Reading reading) {
        return schema.subschema(keyword)
                .filter(rest ->
                        reading == Reading.AS_WANTED || EVALUATING.stream().noneMatch(schema.node()::has));
    }
}
