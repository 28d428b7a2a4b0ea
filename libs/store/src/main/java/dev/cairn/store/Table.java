package dev.cairn.store;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A named set of documents, and the top-level fields by which they can be found. A filter may test any other
 * field too, on the documents that these leave.
 *
 * @param name lower-case letters and underscores
 * @param searchable fields that are indexed: whether they are there, and each string or {@code true} at any depth
 * @param ordered searchable string fields that every document has, indexed for paging in their order. A time in one
 *     is found only if it and the filter are written as {@link dev.cairn.json.Times} writes them
 * @param text fields whose strings, at any depth, a test of text reads; they are not indexed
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
