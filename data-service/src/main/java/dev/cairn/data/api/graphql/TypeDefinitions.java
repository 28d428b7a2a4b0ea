package dev.cairn.data.api.graphql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.cairn.data.api.graphql.Shape.Choice;
import dev.cairn.data.api.graphql.Shape.ListOf;
import dev.cairn.data.api.graphql.Shape.Scalar;
import dev.cairn.data.api.graphql.Shape.Struct;
import dev.cairn.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Set;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Writes an API in GraphQL's schema language. */
final class TypeDefinitions {
    private static final String CATALOGUE = readCatalogue();

    /** The names that a metadata type cannot have. */
    static final Set<String> TAKEN_NAMES = Stream.concat(
                    Stream.of("String", "Int", "Float", "Boolean", "ID", "Subscription"),
                    Pattern.compile("(?m)^(?:type|input|scalar) (\\w+)")
                            .matcher(CATALOGUE)
                            .results()
                            .map(found -> found.group(1)))
            .collect(toSet());

    private final StringBuilder text = new StringBuilder(CATALOGUE);

    private TypeDefinitions() {}

    static String of(Api api) {
        TypeDefinitions definitions = new TypeDefinitions();
        Stream.of(api.records(), Api.COLLECTIONS, Api.LINKS)
                .flatMap(shape -> shape.withParts().stream())
                .distinct()
                .forEach(definitions::filter);
        if (api.schema() != null) {
            Shape metadata = api.metadata();
            metadata.withParts().forEach(definitions::valueTypes);
            definitions.block(
                    "extend type Record",
                    Stream.of(quoted("The metadata, if the schema is " + api.schema()) + "md: "
                            + reference(metadata, "")));
            definitions.block("extend input NewRecord", Stream.of("md: " + reference(metadata, "Input")));
            definitions.block("extend input RecordChange", Stream.of("md: " + reference(metadata, "Input")));
        }
        return definitions.text.toString();
    }

    /** No field is required, since a record need not be valid, and the schema service is the judge of input. */
    private void valueTypes(Shape shape) {
        if (shape instanceof Choice choice) {
            block("enum " + choice.typeName(), choice.values().stream());
        } else if (shape instanceof Struct struct) {
            block(
                    "type " + struct.typeName(),
                    fields(
                            struct,
                            (name, member) ->
                                    quoted(member.description()) + name + ": " + reference(member.shape(), "")));
            block(
                    "input " + struct.typeName() + "Input",
                    fields(struct, (name, member) -> name + ": " + reference(member.shape(), "Input")));
        }
    }

    private void filter(Shape shape) {
        String name = shape.typeName() + "Filter";
        Stream<String> tests;
        if (shape instanceof Struct struct) {
            tests = Stream.concat(
                    Stream.of("and: [" + name + "!]", "or: [" + name + "!]", "not: " + name),
                    fields(
                            struct,
                            (field, member) -> field + ": " + member.shape().typeName() + "Filter"));
        } else if (shape instanceof ListOf list) {
            tests = Stream.of("some", "every", "none")
                    .map(test -> test + ": " + list.element().typeName() + "Filter");
        } else {
            tests = Stream.concat(
                    comparisons(shape).map(test -> test + ": " + shape.typeName()),
                    Stream.of("in: [" + shape.typeName() + "!]"));
        }
        boolean alwaysThere = shape instanceof Struct && TAKEN_NAMES.contains(shape.typeName());
        block("input " + name, Stream.concat(tests, alwaysThere ? Stream.empty() : Stream.of("exists: Boolean")));
    }

    private static Stream<String> comparisons(Shape shape) {
        if (shape instanceof Choice || shape == Scalar.BOOLEAN) {
            return Stream.of("eq", "ne");
        }
        Stream<String> ordered = Stream.of("eq", "ne", "lt", "lte", "gt", "gte");
        return shape == Scalar.STRING ? Stream.concat(ordered, Stream.of("like", "ilike", "matches")) : ordered;
    }

    private static Stream<String> fields(Struct struct, BiFunction<String, Shape.Member, String> line) {
        return struct.members().entrySet().stream().map(member -> line.apply(member.getKey(), member.getValue()));
    }

    private static String reference(Shape shape, String structSuffix) {
        return shape instanceof ListOf list
                ? "[" + reference(list.element(), structSuffix) + "]"
                : shape.typeName() + (shape instanceof Struct ? structSuffix : "");
    }

    /** A JSON string is a GraphQL string, once the characters on which they differ are gone. */
    private static String quoted(String description) {
        return description.isBlank()
                ? ""
                : Json.write(description.replaceAll("[\\p{Cc}\\p{Cs}\\p{Zl}\\p{Zp}]", " ")) + " ";
    }

    private void block(String head, Stream<String> lines) {
        text.append(lines.collect(joining("\n", head + " {\n", "\n}\n")));
    }

    private static String readCatalogue() {
        try (InputStream in = TypeDefinitions.class.getResourceAsStream("catalogue.graphql")) {
            return new String(requireNonNull(in).readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
