package dev.cairn.store.spi;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.evaluation.Evaluator;
import dev.cairn.store.evaluation.Filters;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value.Path;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Answers one filter on one table. The database proposes candidates, by key where a {@link Clue} leaves few and
 * otherwise along an index, and each is tested here.
 */
final class Search {
    /** So few candidates are read sooner than another clue is looked up. */
    private static final int HANDFUL = 64;

    /** With more candidates than this, following an index in the wanted order fills a page sooner. */
    private static final int SORTED_AT_MOST = 5000;

    /** The most keys held in memory, where every match must be read anyway. */
    private static final int LISTED_AT_MOST = 200_000;

    private static final int LARGEST_BATCH = 2000;

    private final Source source;
    private final Table table;
    private final Filter filter;
    private final Evaluator evaluator;
    private final List<Clue> clues;
    private final @Nullable Range range;
    private final Set<String> fields = new HashSet<>();
    private int batchSize = LARGEST_BATCH;

    /** Takes a match, with the fields that the search looks at, and says whether to go on. */
    interface Visitor {
        boolean visit(Document document, JsonNode fields);
    }

    /** The keys of some candidates, or of all. */
    private record Listed(Set<String> keys, boolean all) {}

    Search(Source source, Table table, Filter filter) {
        this.source = source;
        this.table = table;
        this.filter = filter;
        evaluator = new Evaluator(filter, table.text(), source.deadline());
        clues = Clue.in(table, filter);
        range = table.ordered().stream()
                .map(field -> Range.of(field, filter))
                .filter(Range::isBounded)
                .max(Comparator.comparing(Range::isOneValue))
                .orElse(null);
        Filters.paths(filter).forEach(this::lookAt);
        if (!filter.equals(Filter.EVERYTHING)) {
            fields.addAll(table.text());
        }
    }

    Page<Document> page(Query query) {
        Order order = new Order(table, query.order());
        PageBuilder page = new PageBuilder(order, query);
        order.paths().forEach(this::lookAt);
        boolean inOrder = order.isByKey() ? range == null : order.indexedField().isPresent() && !isPinned(order);
        if (!inOrder) {
            visitAll(toTheEnd(page::offer));
            return page.page();
        }
        Listed listed = list(SORTED_AT_MOST);
        if (listed.all() && !order.isByKey()) {
            read(listed.keys(), "", toTheEnd(page::offer));
            return page.page();
        }
        batchSize = Math.min(query.limit(), LARGEST_BATCH) + 1;
        if (listed.all()) {
            read(listed.keys(), page.start().stream().findFirst().orElse(""), page::offer);
        } else {
            follow(order, page.start(), page::offer);
        }
        return page.page();
    }

    long count() {
        long[] count = {0};
        visitAll(toTheEnd((document, found) -> count[0]++));
        return count[0];
    }

    /** Where matches are common, one is among the first candidates. */
    boolean anyMatch() {
        Visitor stop = (document, found) -> false;
        batchSize = 1;
        Listed first = list(HANDFUL);
        return !read(first.keys(), "", stop) || (!first.all() && !visitAll(stop));
    }

    List<Facet> facet(Path path, int limit) {
        lookAt(path);
        Map<JsonNode, Long> counts = new HashMap<>();
        visitAll(toTheEnd((document, found) -> {
            JsonNode value = Evaluator.follow(found, path.steps());
            (value.isArray() ? value.valueStream() : Stream.of(value))
                    .filter(one -> one.isValueNode() && !isTooLongToCount(one))
                    .map(Scalars::seen)
                    .distinct()
                    .forEach(scalar -> counts.merge(scalar, 1L, Long::sum));
        }));
        return counts.entrySet().stream()
                .map(counted -> new Facet(counted.getKey(), counted.getValue()))
                .sorted(Comparator.comparingLong(Facet::count)
                        .reversed()
                        .thenComparing(Facet::value, Order::compareScalars))
                .limit(limit)
                .toList();
    }

    Map<String, String> strings(Path path) {
        lookAt(path);
        Map<String, String> strings = new HashMap<>();
        visitAll(toTheEnd((document, found) -> {
            JsonNode value = Evaluator.follow(found, path.steps());
            if (value.isTextual()) {
                strings.put(document.key(), value.textValue());
            }
        }));
        return strings;
    }

    /** The keys of those of these documents that exist and match. */
    Set<String> among(Collection<String> keys) {
        Set<String> matching = new HashSet<>();
        read(keys, "", toTheEnd((document, found) -> matching.add(document.key())));
        return matching;
    }

    /** Meets the matches in no particular order. Like the methods below, it returns false if the visitor stopped it. */
    boolean visitAll(Visitor visitor) {
        Listed listed = list(LISTED_AT_MOST);
        if (listed.all()) {
            return read(listed.keys(), "", visitor);
        }
        Order along = new Order(table, range == null ? List.of() : List.of(Sort.ascending(range.field())));
        return follow(along, List.of(), visitor);
    }

    /** Whether the filter gives one value for an ordered field other than that of the order. */
    private boolean isPinned(Order order) {
        return range != null && range.isOneValue() && !order.indexedField().equals(Optional.of(range.field()));
    }

    /** Tries the clues in turn, each only as far as it could beat the best so far. */
    private Listed list(int most) {
        Listed best = new Listed(Set.of(), false);
        for (Clue clue : range != null && range.isOneValue() ? List.<Clue>of() : clues) {
            int room = best.all() ? best.keys().size() : most;
            List<String> labelled = clue.labels().isEmpty() ? List.of() : source.labelled(table, clue.labels(), room);
            Set<String> keys = new HashSet<>(clue.keys());
            keys.addAll(labelled);
            boolean all = labelled.size() < room && (keys.size() < room || !best.all());
            if (all || (!best.all() && best.keys().isEmpty())) {
                best = new Listed(keys, all);
            }
            // Where the filter lists its keys, reading them costs little more than finding out that no clue is better.
            if (all && (keys.size() <= HANDFUL || clue.labels().isEmpty())) {
                break;
            }
        }
        return best;
    }

    /** Goes through the keys in order, from after one that is given as it is stored. */
    private boolean read(Collection<String> keys, String after, Visitor visitor) {
        List<String> sorted = keys.stream()
                .map(Keys::escape)
                .filter(key -> Scalars.compareStrings(key, after) > 0)
                .sorted(Scalars::compareStrings)
                .map(Keys::unescape)
                .toList();
        int next = 0;
        while (next < sorted.size()) {
            List<String> asked = sorted.subList(next, Math.min(sorted.size(), next + nextBatchSize()));
            Source.Batch batch = source.read(table, asked);
            if (!test(batch, visitor)) {
                return false;
            }
            next += batch.more() ? asked.indexOf(last(batch).key()) + 1 : asked.size();
        }
        return true;
    }

    private boolean follow(Order order, List<String> start, Visitor visitor) {
        String field = order.indexedField().orElse(null);
        Range within = field == null ? new Range("", null, null) : Range.of(field, filter);
        List<String> after = start;
        while (true) {
            Source.Stretch stretch =
                    new Source.Stretch(field, order.isDescending(), within.least(), within.greatest(), after, clues);
            Source.Batch batch = source.read(table, stretch, nextBatchSize());
            if (!test(batch, visitor)) {
                return false;
            } else if (!batch.more()) {
                return true;
            }
            after = order.positionOf(last(batch).key(), Fields.of(last(batch), fields)).stream()
                    .map(JsonNode::asText)
                    .toList();
        }
    }

    private boolean test(Source.Batch batch, Visitor visitor) {
        for (Document document : batch.documents()) {
            JsonNode found = Fields.of(document, fields);
            if (evaluator.matches(document.key(), found) && !visitor.visit(document, found)) {
                return false;
            }
        }
        return true;
    }

    /** The first batch is what would do if every candidate matched. */
    private int nextBatchSize() {
        int size = batchSize;
        batchSize = Math.min(4 * batchSize, LARGEST_BATCH);
        return size;
    }

    private void lookAt(Path path) {
        if (path.scope() == 0) {
            fields.add(Fields.first(path));
        }
    }

    private static Document last(Source.Batch batch) {
        return batch.documents().get(batch.documents().size() - 1);
    }

    private static boolean isTooLongToCount(JsonNode scalar) {
        return scalar.isTextual() && scalar.textValue().codePoints().count() > Facet.MAX_LENGTH;
    }

    private static Visitor toTheEnd(BiConsumer<Document, JsonNode> action) {
        return (document, found) -> {
            action.accept(document, found);
            return true;
        };
    }
}
