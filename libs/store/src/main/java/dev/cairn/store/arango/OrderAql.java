package dev.cairn.store.arango;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.store.Table;
import dev.cairn.store.evaluation.Cursors;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.spi.Bounds;
import dev.cairn.store.spi.Relevance;
import dev.cairn.store.spi.Rules;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** An order as columns of scalars, the key last. With strings in hexadecimal, AQL's order of scalars is the port's. */
final class OrderAql {
    private final Bindings bindings;
    private final List<Column> columns = new ArrayList<>();
    private final Cursors cursors;

    private record Column(String expression, boolean descending) {}

    OrderAql(ValueAql values, Query query) {
        bindings = values.bindings();
        cursors = new Cursors(values.table().name(), query.order());
        boolean descending = false;
        for (Sort sort : query.order()) {
            if (sort instanceof Sort.ByField field) {
                descending = field.descending();
                addField(values, field);
            } else {
                descending = true;
                columns.add(new Column(relevance(values, query.filter()), true));
            }
        }
        columns.add(new Column(values.row() + ".keyOrder", descending));
    }

    /** Whether an index holds the documents in this order. */
    static boolean isIndexed(Table table, List<Sort> order) {
        return order.isEmpty()
                || (order.size() == 1
                        && order.get(0) instanceof Sort.ByField field
                        && Rules.orderedField(table, field.path()).isPresent());
    }

    String sort() {
        return columns.stream()
                .map(column -> column.expression() + (column.descending() ? " DESC" : " ASC"))
                .collect(joining(", "));
    }

    String position() {
        return columns.stream().map(Column::expression).collect(joining(", ", "[", "]"));
    }

    /** Each column is first bounded alone, which an index can seek to. The rest is {@link FilterAql#sealed}. */
    String after(String cursor) {
        List<JsonNode> position = cursors.read(cursor, columns.size());
        String later = "";
        for (int i = columns.size() - 1; i >= 0; i--) {
            String compared = columns.get(i).expression() + (columns.get(i).descending() ? " <" : " >");
            String bound = bindings.value(Envelopes.sortable(position.get(i)));
            later = later.isEmpty()
                    ? compared + " " + bound
                    : "%s= %s && TO_BOOL(%s %s || %s)".formatted(compared, bound, compared, bound, later);
        }
        return later;
    }

    String cursorAt(JsonNode position) {
        return cursors.write(position.valueStream().map(Envelopes::fromSortable).toList());
    }

    private void addField(ValueAql values, Sort.ByField sort) {
        Optional<String> ordered = Rules.orderedField(values.table(), sort.path());
        if (ordered.isPresent()) {
            columns.add(new Column(orderedField(values.row(), ordered.get()), sort.descending()));
            return;
        }
        String value = values.of(sort.path());
        String isScalar = "%s && !IS_ARRAY(%s) && !IS_OBJECT(%s)".formatted(values.exists(sort.path()), value, value);
        columns.add(new Column("(" + isScalar + " ? 0 : 1)", false));
        columns.add(new Column(
                "(IS_STRING(%s) ? TO_HEX(LEFT(%s, %s)) : (IS_NUMBER(%s) || IS_BOOL(%s) ? %s : null))"
                        .formatted(value, value, Scalars.SORTED_LENGTH, value, value, value),
                sort.descending()));
    }

    static String orderedField(String row, String field) {
        return row + ".order.`" + Rules.field(field) + "`";
    }

    private static String relevance(ValueAql values, Filter filter) {
        List<String> scores = new ArrayList<>();
        for (String phrase : Bounds.wantedPhrases(filter)) {
            for (int field = 0; field < values.table().text().size(); field++) {
                String words = values.row() + ".words[" + field + "]";
                long weight = Relevance.weight(values.table(), field);
                scores.add("CONTAINS(%s, %s) ? %s + FLOOR(%s / (%s + LENGTH(%s))) : 0"
                        .formatted(
                                words,
                                values.bindings().value(phrase),
                                weight,
                                weight * Relevance.SHORT_TEXT,
                                Relevance.SHORT_TEXT,
                                words));
            }
        }
        return "SUM([" + String.join(", ", scores) + "])";
    }
}
