package dev.cairn.index;

import java.util.List;

/**
 * What is indexed of each document. An index that was made with another definition is emptied.
 *
 * @param name ties cursors to this index
 * @param version rises when the documents change in a way that the rest does not show
 * @param fields the top-level fields that filters, sorts, facets and statistics may name, at any depth
 * @param listed the one among them whose paths {@link Matches#fields} lists
 */
public record IndexDefinition(String name, int version, List<String> fields, String listed, List<Text> texts) {
    /**
     * A top-level field whose strings, at any depth, text search reads.
     *
     * @param usualWords stands in for BM25's mean length, which would change with every write
     */
    public record Text(String field, float weight, int usualWords) {}

    public List<String> textFields() {
        return texts.stream().map(Text::field).toList();
    }
}
