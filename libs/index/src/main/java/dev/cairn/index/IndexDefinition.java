package dev.cairn.index;

import java.util.List;

/**
 * What is indexed of each document. An index that was made with another definition is emptied.
 *
 * @param name ties cursors to this index
 * @param version rises when the documents change in a way that the rest does not show
 * @param fields the top-level fields that filters, sorts, facets and statistics may name, at any depth
 * @param uniformTimes those among them that are times in one form, as is whatever they are compared with
 * @param listed the one among them whose paths {@link Matches#fields} lists
 */
public record IndexDefinition(
        String name, int version, List<String> fields, List<String> uniformTimes, String listed, List<Text> texts) {
    /**
     * A top-level field whose strings and whole numbers, at any depth, text search reads.
     *
     * @param weight 0 for a field that is read only by a test that names it
     * @param usualWords stands in for BM25's mean length, which would change with every write
     */
    public record Text(String field, float weight, int usualWords) {}

    public List<Text> rankedTexts() {
        return texts.stream().filter(text -> text.weight() > 0).toList();
    }

    public List<String> textFields() {
        return rankedTexts().stream().map(Text::field).toList();
    }
}
