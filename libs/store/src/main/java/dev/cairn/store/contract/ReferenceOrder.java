package dev.cairn.store.contract;

import static java.util.function.Function.identity;
import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.JsonNodeType;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value.Path;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;

/** What sorts and facets mean, said as plainly as possible. */
public final class ReferenceOrder {
    private static final List<JsonNodeType> TYPES =
            List.of(JsonNodeType.NULL, JsonNodeType.BOOLEAN, JsonNodeType.NUMBER, JsonNodeType.STRING);
    private static final Comparator<String> BY_CODE_POINT =
            Comparator.comparing(text -> text.codePoints().toArray(), Arrays::compare);

    static final Comparator<JsonNode> ASCENDING = Comparator.<JsonNode>comparingInt(
                    scalar -> TYPES.indexOf(scalar.getNodeType()))
            .thenComparing(JsonNode::decimalValue)
            .thenComparing(scalar -> scalar.isNumber() ? "" : scalar.asText(), BY_CODE_POINT);

    private ReferenceOrder() {}

    public static List<String> sortedKeys(List<Reference> documents, List<Sort> order) {
        Comparator<Reference> comparator = Comparator.comparingInt(unused -> 0);
        boolean descending = false;
        for (Sort sort : order) {
            Sort.ByField field = (Sort.ByField) sort;
            descending = field.descending();
            comparator = comparator
                    .thenComparing(document -> !document.at(field.path()).isValueNode())
                    .thenComparing(
                            document -> sorted(document.at(field.path())),
                            descending ? ASCENDING.reversed() : ASCENDING);
        }
        return documents.stream()
                .sorted(comparator.thenComparing(Reference::key, descending ? BY_CODE_POINT.reversed() : BY_CODE_POINT))
                .map(Reference::key)
                .toList();
    }

    public static List<Facet> facets(List<Reference> documents, Path path, int limit) {
        return documents.stream()
                .map(document -> document.at(path))
                .flatMap(found -> (found.isArray() ? found.valueStream() : Stream.of(found))
                        .filter(value -> value.isValueNode()
                                && value.asText().codePoints().count() <= Facet.MAX_LENGTH)
                        .map(Scalars::seen)
                        .distinct())
                .collect(groupingBy(identity(), counting()))
                .entrySet()
                .stream()
                .map(group -> new Facet(group.getKey(), group.getValue()))
                .sorted(Comparator.comparingLong(Facet::count).reversed().thenComparing(Facet::value, ASCENDING))
                .limit(limit)
                .toList();
    }

    private static JsonNode sorted(JsonNode value) {
        return value.isTextual() || !value.isValueNode() ? TextNode.valueOf(Scalars.sortedPart(value.asText())) : value;
    }
}
