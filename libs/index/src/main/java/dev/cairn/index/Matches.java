package dev.cairn.index;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.index.statistics.Bins;
import dev.cairn.index.statistics.Scale;
import dev.cairn.index.statistics.Span;
import dev.cairn.index.statistics.Tally;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Sort;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The documents that match one filter, at one moment. Each method throws {@link
 * dev.cairn.store.QueryRefusedException} once the search's deadline has passed.
 */
public interface Matches {
    /** As {@link dev.cairn.store.DocumentReader#find} pages. A rank depends only on documents that pass the filter's other conditions. */
    Page<Hit> page(List<Sort> order, int limit, @Nullable String cursor);

    long count();

    /** The commonest values, and then in sort order. With a prefix, only the strings that start with it. */
    List<Facet> facet(FieldPath field, String prefix, int limit);

    /** The commonest paths below {@link IndexDefinition#listed}. */
    FieldList fields(int limit);

    /** The least and greatest of a field's values, if it has any on the scale. */
    Optional<Span> span(FieldPath field, Scale scale);

    /** Adds each of a field's values to {@code all}, and to the group of each value {@link FieldPath#sideBySide} with it. */
    void tally(FieldPath field, Scale scale, Tally all, @Nullable FieldPath by, Map<JsonNode, Tally> groups);

    /** By bin of x and then of y, how many pairs of values there are {@link FieldPath#sideBySide}. */
    long[][] grid(FieldPath x, Bins xBins, FieldPath y, Bins yBins);
}
