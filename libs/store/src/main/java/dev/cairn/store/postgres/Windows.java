package dev.cairn.store.postgres;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Filter.Comparison;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value.Literal;
import dev.cairn.store.spi.Lookup;
import dev.cairn.store.spi.Lookups;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Spares a sort on a field with no index of its own from reading every match. A window is a filter that keeps all that
 * sorts from the start of a page up to some value, and nothing after it. So if the matches in a window fill the page,
 * it is the right page. The sample only suggests where the window should end.
 *
 * @param start the field's value where the last page ended
 */
record Windows(Sort.ByField sort, Optional<JsonNode> start) {
    private static final int SPARE_ROWS = 2;
    private static final int WIDENING = 8;
    private static final Comparator<JsonNode> ASCENDING = Comparator.comparing(JsonNode::isTextual)
            .thenComparingDouble(value -> value.isNumber() ? value.doubleValue() : 0)
            .thenComparing(value -> value.isNumber() ? "" : value.textValue());

    /** One that should hold this many of a lookup's rows, and a wider one in case it does not. */
    List<Filter> holding(long wanted, Lookup matches, Sample sample) {
        Comparator<JsonNode> order = sort.descending() ? ASCENDING.reversed() : ASCENDING;
        List<JsonNode> ahead = sample.values(Lookups.placeOf(sort.path()), matches).stream()
                .filter(value -> start.isEmpty() || order.compare(value, start.get()) > 0)
                .sorted(order)
                .toList();
        int sampled = (int) Math.ceil(SPARE_ROWS * wanted / sample.scale());
        return IntStream.of(sampled, WIDENING * sampled)
                .filter(count -> count <= ahead.size())
                .mapToObj(count -> upTo(ahead.get(count - 1)))
                .distinct()
                .toList();
    }

    Filter upTo(JsonNode end) {
        Filter notBeyond = is(sort.descending() ? Comparison.AT_LEAST : Comparison.AT_MOST, end);
        return start.filter(value -> value.isNumber() == end.isNumber())
                .map(value ->
                        Filter.and(is(sort.descending() ? Comparison.AT_MOST : Comparison.AT_LEAST, value), notBeyond))
                .orElseGet(() -> Filter.or(notBeyond, ofAnEarlierType(end)));
    }

    private Filter ofAnEarlierType(JsonNode value) {
        if (sort.descending()) {
            return value.isNumber() ? is(Comparison.AT_LEAST, TextNode.valueOf("")) : Filter.NOTHING;
        }
        Filter unordered = new Filter.In(
                sort.path(), List.of(new Literal(NullNode.getInstance()), Literal.of(false), Literal.of(true)));
        return value.isNumber()
                ? unordered
                : Filter.or(unordered, is(Comparison.AT_LEAST, DoubleNode.valueOf(-Double.MAX_VALUE)));
    }

    private Filter is(Comparison comparison, JsonNode value) {
        return sort.path().compared(comparison, new Literal(value));
    }
}
