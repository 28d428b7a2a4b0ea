package dev.cairn.store.spi;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.IntNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.store.Table;
import dev.cairn.store.evaluation.Cursors;
import dev.cairn.store.evaluation.Evaluator;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;

/** An order as columns of numbers and strings, the key last, so that a position in it is one value for each. */
final class Order implements Comparator<List<JsonNode>> {
    private static final int RANK_OF_NUMBERS = 3;
    private static final int RANK_OF_STRINGS = 4;
    private static final int RANK_OF_OTHERS = 5;
    private static final JsonNode ZERO = IntNode.valueOf(0);
    private static final JsonNode NO_TEXT = TextNode.valueOf("");

    private final Table table;
    private final List<Sort.ByField> criteria = new ArrayList<>();
    private final List<Column> columns = new ArrayList<>();
    private final Cursors cursors;

    private record Column(boolean isText, boolean descending) {}

    Order(Table table, List<Sort> order) {
        this.table = table;
        cursors = new Cursors(table.name(), order);
        for (Sort sort : order) {
            if (!(sort instanceof Sort.ByField field)) {
                throw new IllegalArgumentException("Only the search index ranks by relevance");
            }
            criteria.add(field);
            if (!isOrdered(field)) {
                columns.addAll(Collections.nCopies(2, new Column(false, field.descending())));
            }
            columns.add(new Column(true, field.descending()));
        }
        columns.add(new Column(true, isDescending()));
    }

    /** Null, false, true, numbers, then strings. */
    static int compareScalars(JsonNode one, JsonNode other) {
        if (rank(one) != rank(other)) {
            return Integer.compare(rank(one), rank(other));
        }
        return one.isNumber()
                ? Scalars.compareNumbers(one, other)
                : Scalars.compareStrings(one.asText(), other.asText());
    }

    boolean isByKey() {
        return criteria.isEmpty();
    }

    /** The ordered field whose index holds the documents in this order. */
    Optional<String> indexedField() {
        return criteria.size() == 1 && isOrdered(criteria.get(0))
                ? Optional.of(Fields.first(criteria.get(0).path()))
                : Optional.empty();
    }

    /** The direction of the last criterion, and so of the keys. */
    boolean isDescending() {
        return !criteria.isEmpty() && criteria.get(criteria.size() - 1).descending();
    }

    List<Path> paths() {
        return criteria.stream().map(Sort.ByField::path).toList();
    }

    List<JsonNode> positionOf(String key, JsonNode fields) {
        List<JsonNode> position = new ArrayList<>(columns.size());
        for (Sort.ByField criterion : criteria) {
            JsonNode value = Evaluator.follow(fields, criterion.path().steps());
            if (!isOrdered(criterion)) {
                position.add(IntNode.valueOf(!value.isValueNode() && criterion.descending() ? -1 : rank(value)));
                position.add(value.isNumber() ? value : ZERO);
            }
            position.add(value.isTextual() ? TextNode.valueOf(Scalars.sortedPart(value.textValue())) : NO_TEXT);
        }
        position.add(TextNode.valueOf(Keys.escape(key)));
        return position;
    }

    String cursorAt(List<JsonNode> position) {
        return cursors.write(position);
    }

    List<JsonNode> positionAt(String cursor) {
        List<JsonNode> position = cursors.read(cursor, columns.size());
        for (int i = 0; i < columns.size(); i++) {
            if (columns.get(i).isText()
                    ? !position.get(i).isTextual()
                    : !position.get(i).isNumber()) {
                throw Cursors.foreign();
            }
        }
        return position;
    }

    @Override
    public int compare(List<JsonNode> one, List<JsonNode> other) {
        for (int i = 0; i < columns.size(); i++) {
            int sign = compareScalars(one.get(i), other.get(i));
            if (sign != 0) {
                return columns.get(i).descending() ? -sign : sign;
            }
        }
        return 0;
    }

    private boolean isOrdered(Sort.ByField criterion) {
        return criterion.path().steps().size() == 1 && table.ordered().contains(Fields.first(criterion.path()));
    }

    private static int rank(JsonNode value) {
        return switch (value.getNodeType()) {
            case NULL -> 0;
            case BOOLEAN -> value.booleanValue() ? 2 : 1;
            case NUMBER -> RANK_OF_NUMBERS;
            case STRING -> RANK_OF_STRINGS;
            case ARRAY, OBJECT, MISSING, BINARY, POJO -> RANK_OF_OTHERS;
        };
    }
}
