package dev.cairn.store;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A named set of documents, and the top-level fields by which they can be found. Other fields are only kept.
 *
 * @param name lower-case letters and underscores
 * @param searchable fields that filters, sorts and facets may name, at any depth; the store indexes what they hold
 * @param ordered searchable string fields that every document has, indexed for paging in their order
 * @param text fields whose strings, at any depth, text search reads; earlier ones weigh more
 * @param vertices for a table of edges, the table whose keys its string fields {@code from} and {@code to} hold
 */
public record Table(
        String name,
        List<String> searchable,
        List<String> ordered,
        List<String> text,
        @Nullable String vertices) {

    public static Table named(String name) {
        return new Table(name, List.of(), List.of(), List.of(), null);
    }

    /** An edge may outlive either of its ends. */
    public static Table ofEdges(String name, Table vertices) {
        return new Table(name, List.of("from", "to"), List.of(), List.of(), vertices.name());
    }

    public Table searchableBy(String... fields) {
        return new Table(name, with(searchable, fields), ordered, text, vertices);
    }

    public Table orderedBy(String... fields) {
        return new Table(name, with(searchable, fields), with(ordered, fields), text, vertices);
    }

    public Table withTextIn(String... fields) {
        return new Table(name, searchable, ordered, with(text, fields), vertices);
    }

    private static List<String> with(List<String> fields, String... more) {
        return Stream.concat(fields.stream(), Stream.of(more)).distinct().toList();
    }
}
