package dev.cairn.data.search;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.DoubleNode;
import com.fasterxml.jackson.databind.node.LongNode;
import dev.cairn.data.model.DataRecord;
import dev.cairn.json.JsonText;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Value;
import dev.cairn.store.query.Value.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/** Counts a path's commonest values. The store does that, unless the path goes on inside the elements of an array. */
record Facets(DocumentReader documents, Deadline deadline) {
    private static final int VALUES_SHOWN = 100;
    private static final int MAX_DISTINCT_VALUES = 50_000;

    List<Facet> count(Filter matches, List<Path> legs) {
        if (legs.size() == 1) {
            return deadline.step(() -> documents.facet(DataRecord.ALL.table(), matches, legs.get(0), VALUES_SHOWN));
        }
        Map<JsonNode, Long> counts = new HashMap<>();
        DataRecord.ALL
                .scan(documents, Filter.and(matches, new Filter.IsArray(legs.get(0))))
                .forEach(record -> {
                    deadline.step(() ->
                                    valuesAt(legs, JsonText.of(record.value()).tree()))
                            .forEach(value -> counts.merge(value, 1L, Long::sum));
                    if (counts.size() > MAX_DISTINCT_VALUES) {
                        throw ErrorCode.TOO_COSTLY.because(
                                "A facet has more than %,d values. Narrow the search.", MAX_DISTINCT_VALUES);
                    }
                });
        return counts.entrySet().stream()
                .map(entry -> new Facet(entry.getKey(), entry.getValue()))
                .sorted(Comparator.comparingLong(Facet::count)
                        .reversed()
                        .thenComparing(facet -> facet.value().asText()))
                .limit(VALUES_SHOWN)
                .toList();
    }

    private static Set<JsonNode> valuesAt(List<Path> legs, JsonNode record) {
        Stream<JsonNode> found = Stream.of(follow(legs.get(0), record));
        for (Path leg : legs.subList(1, legs.size())) {
            found = found.filter(JsonNode::isArray)
                    .flatMap(JsonNode::valueStream)
                    .map(element -> follow(leg, element));
        }
        return found.flatMap(value -> value.isArray() ? value.valueStream() : Stream.of(value))
                .filter(value ->
                        value.isValueNode() && value.asText().codePoints().count() <= Facet.MAX_LENGTH)
                .map(Facets::inOneSpelling)
                .collect(toSet());
    }

    private static JsonNode follow(Path leg, JsonNode start) {
        JsonNode node = start;
        for (Value.Step step : leg.steps()) {
            node = step instanceof Value.Key key ? node.path(key.name()) : node.path(((Value.Index) step).position());
        }
        return node;
    }

    private static JsonNode inOneSpelling(JsonNode value) {
        if (value.canConvertToExactIntegral() && value.canConvertToLong()) {
            return LongNode.valueOf(value.longValue());
        }
        return value.isNumber() && Double.isFinite(value.doubleValue())
                ? DoubleNode.valueOf(value.doubleValue())
                : value;
    }
}
