package dev.cairn.data.api.graphql;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.data.api.graphql.Shape.Choice;
import dev.cairn.data.api.graphql.Shape.ListOf;
import dev.cairn.data.api.graphql.Shape.Scalar;
import dev.cairn.data.api.graphql.Shape.Struct;
import dev.cairn.json.Json;
import dev.cairn.json.schema.DescribedSchema;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * Finds the types in a JSON Schema. Alternatives that are all objects become one type with the fields of all; whatever
 * has no single type is plain JSON.
 */
final class MetadataShapes {
    private static final int MAX_TYPES = 400;
    private static final int MAX_FIELDS = 20_000;
    private static final int MAX_PARTS = 1000;
    private static final int MAX_LIST_DEPTH = 4;

    private final DescribedSchema documents;
    private final Names typeNames = new Names(TypeDefinitions.TAKEN_NAMES);
    private final IdentityHashMap<JsonNode, String> referredAs = new IdentityHashMap<>();
    private final IdentityHashMap<JsonNode, Integer> serials = new IdentityHashMap<>();
    private final Map<Set<Integer>, Struct> structs = new HashMap<>();
    private final Map<Set<String>, Choice> choices = new HashMap<>();

    /** Objects are filled in breadth first, so that the limits cut off what is farthest from the top. */
    private final Deque<Runnable> unfilled = new ArrayDeque<>();

    private int fields;

    private MetadataShapes(DescribedSchema documents) {
        this.documents = documents;
    }

    static Shape of(DescribedSchema documents) {
        MetadataShapes shapes = new MetadataShapes(documents);
        Shape root = shapes.shape(List.of(documents.root()), "Metadata", 0);
        while (!shapes.unfilled.isEmpty()) {
            shapes.unfilled.remove().run();
        }
        return root;
    }

    private Shape shape(List<JsonNode> schemas, String name, int listDepth) {
        List<JsonNode> parts = parts(schemas);
        Set<String> types =
                new HashSet<>(parts.stream().flatMap(MetadataShapes::types).toList());
        if (types.contains("number")) {
            types.remove("integer");
        }
        return switch (types.size() == 1 ? types.iterator().next() : "") {
            case "object" -> object(parts, name);
            case "array" ->
                new ListOf(listDepth < MAX_LIST_DEPTH ? shape(items(parts), name, listDepth + 1) : Scalar.JSON);
            case "string" -> string(parts, name);
            case "number" -> Scalar.NUMBER;
            case "integer" -> Scalar.BIG_INT;
            case "boolean" -> Scalar.BOOLEAN;
            default -> Scalar.JSON;
        };
    }

    /** The schemas, and all others that apply or may apply to the same value. */
    private List<JsonNode> parts(List<JsonNode> schemas) {
        List<JsonNode> parts = new ArrayList<>();
        Set<Integer> seen = new HashSet<>();
        Deque<JsonNode> waiting = new ArrayDeque<>(schemas);
        while (!waiting.isEmpty() && parts.size() < MAX_PARTS) {
            JsonNode part = waiting.remove();
            if (part.isObject() && seen.add(serial(part))) {
                parts.add(part);
                JsonNode target = documents.target(part);
                referredAs.putIfAbsent(
                        target,
                        part.path("$ref")
                                .asText()
                                .replaceFirst("[#/]+$", "")
                                .replaceFirst(".*[/#]", "")
                                .replaceFirst("[.:].*", ""));
                waiting.addAll(List.of(target, part.path("then"), part.path("else")));
                Stream.of("allOf", "anyOf", "oneOf")
                        .forEach(keyword -> part.path(keyword).forEach(waiting::add));
            }
        }
        return parts;
    }

    /** Those that a schema states or implies, other than null. */
    private static Stream<String> types(JsonNode schema) {
        JsonNode stated = schema.path("type");
        Stream<String> types;
        if (!stated.isMissingNode()) {
            types = (stated.isArray() ? stated.valueStream() : Stream.of(stated)).map(JsonNode::asText);
        } else if (schema.has("properties") || schema.has("items")) {
            types = Stream.of(schema.has("properties") ? "object" : "array");
        } else {
            types = values(schema).map(value -> value.getNodeType().name().toLowerCase(Locale.ROOT));
        }
        return types.filter(type -> !type.equals("null"));
    }

    private static Stream<JsonNode> values(JsonNode schema) {
        return schema.has("const")
                ? Stream.of(schema.path("const"))
                : schema.path("enum").valueStream();
    }

    /** None for a tuple, whose elements have no one type. */
    private static List<JsonNode> items(List<JsonNode> parts) {
        return parts.stream()
                        .anyMatch(part ->
                                part.has("prefixItems") || part.path("items").isArray())
                ? List.of()
                : parts.stream().map(part -> part.path("items")).toList();
    }

    private Shape string(List<JsonNode> parts, String name) {
        List<JsonNode> typed =
                parts.stream().filter(part -> types(part).findAny().isPresent()).toList();
        Set<String> values = new LinkedHashSet<>(typed.stream()
                .flatMap(MetadataShapes::values)
                .filter(JsonNode::isTextual)
                .map(JsonNode::asText)
                .toList());
        boolean closed = typed.stream().allMatch(part -> values(part).findAny().isPresent());
        if (!closed
                || values.isEmpty()
                || !values.stream().allMatch(Names::isEnumValue)
                || choices.size() >= MAX_TYPES) {
            return Scalar.STRING;
        }
        return choices.computeIfAbsent(values, unused -> new Choice(typeName(typed, name), values));
    }

    private Shape object(List<JsonNode> parts, String name) {
        List<JsonNode> owners = parts.stream()
                .filter(part -> !part.path("properties").properties().isEmpty())
                .toList();
        Set<Integer> identity = owners.stream().map(this::serial).collect(toSet());
        Struct known = structs.get(identity);
        if (known != null) {
            return known;
        } else if (owners.isEmpty() || structs.size() >= MAX_TYPES) {
            return Scalar.JSON;
        }
        Map<String, List<JsonNode>> properties = new LinkedHashMap<>();
        owners.forEach(owner -> owner.path("properties")
                .forEachEntry((key, schema) -> properties
                        .computeIfAbsent(key, unused -> new ArrayList<>())
                        .add(schema)));
        if (fields + properties.size() > MAX_FIELDS) {
            return Scalar.JSON;
        }
        fields += properties.size();
        Struct struct = new Struct(typeName(owners, name));
        structs.put(identity, struct);
        unfilled.add(() -> fill(struct, properties));
        return struct;
    }

    private void fill(Struct struct, Map<String, List<JsonNode>> properties) {
        Function<String, String> fieldNames = Names.ofFields(properties.keySet());
        properties.forEach((key, schemas) -> {
            String field = fieldNames.apply(key);
            String description = (field.equals(key) ? "" : "The key " + Json.write(key) + ". ")
                    + schemas.get(0).path("description").asText();
            struct.members()
                    .put(
                            field,
                            new Shape.Member(
                                    key, shape(schemas, struct.typeName() + " " + key, 0), description.strip()));
        });
    }

    /** That of its definition, if it has just one; else from where it is used. */
    private String typeName(List<JsonNode> definitions, String place) {
        String defined = definitions.size() == 1 ? referredAs.getOrDefault(definitions.get(0), "") : "";
        return typeNames.type(defined.isEmpty() ? place : defined);
    }

    private int serial(JsonNode node) {
        return serials.computeIfAbsent(node, unused -> serials.size());
    }
}
