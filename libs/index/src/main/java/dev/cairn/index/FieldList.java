package dev.cairn.index;

import java.util.List;
import java.util.Set;

/**
 * Metadata paths in use, by name.
 *
 * @param examined how many documents they are from
 * @param complete false if there were more paths than the limit, of which the rarest are left out
 */
public record FieldList(List<Field> items, int examined, boolean complete) {
    /** The count is of documents. */
    public record Field(String path, Set<String> types, long count) {}
}
