package dev.cairn.store.postgres;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import dev.cairn.store.Table;
import dev.cairn.store.evaluation.Cursors;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value.Path;
import dev.cairn.store.spi.Bounds;
import dev.cairn.store.spi.Relevance;
import dev.cairn.store.spi.Rules;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** An order as columns that are never NULL, the key last, so that a position in it is one value for each. */
final class OrderSql {
    private static final int RANK_OF_NUMBERS = 3;
    private static final int RANK_OF_STRINGS = 4;

    private final List<Column> columns = new ArrayList<>();
    private final Cursors cursors;
    private final boolean indexed;

    private record Column(Sql expression, boolean isText, boolean descending) {}

    OrderSql(ValueSql values, Query query) {
        Table table = values.table();
        boolean descending = false;
        for (Sort sort : query.order()) {
            if (sort instanceof Sort.ByField field) {
                descending = field.descending();
                addField(values, field);
            } else {
                descending = true;
                columns.add(new Column(relevance(table, query.filter()), false, true));
            }
        }
        columns.add(new Column(Sql.of("key"), true, descending));
        cursors = new Cursors(table.name(), query.order());
        indexed = columns.get(0).isText();
    }

    /** Where a scalar's type comes in ascending order; NULL for anything else. */
    static Sql typeRank(Sql json) {
        return Sql.of(
                "CASE jsonb_typeof(?) WHEN 'null' THEN 0 WHEN 'boolean' THEN 1 + ?::boolean::int"
                        + " WHEN 'number' THEN " + RANK_OF_NUMBERS + " WHEN 'string' THEN " + RANK_OF_STRINGS + " END",
                json,
                json);
    }

    /** Whether an index holds the rows in this order. */
    boolean isIndexed() {
        return indexed;
    }

    /** Names the columns, for {@link #byName()}. */
    Sql select() {
        return Sql.join(
                ", ",
                IntStream.range(0, columns.size())
                        .mapToObj(i -> Sql.of("? AS sort" + i, columns.get(i).expression()))
                        .toList());
    }

    Sql names() {
        return Sql.join(
                ", ",
                IntStream.range(0, columns.size())
                        .mapToObj(i -> Sql.of("sort" + i))
                        .toList());
    }

    Sql byName() {
        return Sql.join(
                ", ",
                IntStream.range(0, columns.size())
                        .mapToObj(i -> Sql.of("sort" + i + (columns.get(i).descending() ? " DESC" : "")))
                        .toList());
    }

    /** Each run of columns in one direction is compared as a row, which an index can seek to. */
    Sql after(String cursor) {
        List<JsonNode> position = cursors.read(cursor, columns.size());
        Sql later = Sql.FALSE;
        for (int end = columns.size(), start; end > 0; end = start) {
            boolean descending = columns.get(end - 1).descending();
            start = end - 1;
            while (start > 0 && columns.get(start - 1).descending() == descending) {
                start--;
            }
            Sql row = Sql.join(
                    ", ",
                    columns.subList(start, end).stream().map(Column::expression).toList());
            Sql bound = Sql.join(
                    ", ",
                    IntStream.range(start, end)
                            .mapToObj(i -> bind(columns.get(i), position.get(i)))
                            .toList());
            Sql beyond = Sql.of(descending ? "(?) < (?)" : "(?) > (?)", row, bound);
            later = end == columns.size() ? beyond : Sql.of("(? OR (?) = (?) AND ?)", beyond, row, bound, later);
        }
        return later;
    }

    /** The number or string that the first criterion has at a cursor, if it is one and the cursor holds all of it. */
    Optional<JsonNode> firstValueAt(String cursor) {
        List<JsonNode> position = cursors.read(cursor, columns.size());
        Optional<JsonNode> value = switch (position.get(0).asInt()) {
            case RANK_OF_NUMBERS -> Optional.of(position.get(1));
            case RANK_OF_STRINGS -> Optional.of(position.get(2));
            default -> Optional.empty();
        };
        return value.filter(found -> found.isNumber() || found.asText().length() < Scalars.SORTED_LENGTH);
    }

    /** Only the last row's cursor is ever wanted, so it is not made until then. */
    Supplier<String> cursorAt(ResultSet row) throws SQLException {
        List<String> values = new ArrayList<>();
        for (int i = 0; i < columns.size(); i++) {
            values.add(row.getString("sort" + i));
        }
        return () -> cursors.write(IntStream.range(0, columns.size())
                .mapToObj(i -> columns.get(i).isText()
                        ? TextNode.valueOf(values.get(i))
                        : Scalars.seen(Json.parse(values.get(i))))
                .toList());
    }

    private static Sql bind(Column column, JsonNode value) {
        if (column.isText() ? !value.isTextual() : !value.isNumber()) {
            throw Cursors.foreign();
        }
        return Sql.constant(column.isText() ? "text" : "numeric", value.asText());
    }

    private void addField(ValueSql values, Sort.ByField sort) {
        Path path = sort.path();
        boolean descending = sort.descending();
        Optional<String> ordered = Rules.orderedField(values.table(), path);
        if (ordered.isPresent()) {
            columns.add(new Column(Schema.ordered(ordered.get()), true, descending));
            return;
        }
        Sql rank = Sql.of("coalesce(?, " + (descending ? -1 : 5) + ")", typeRank(values.json(path)));
        Sql number = Sql.of("coalesce(?, 0)", values.number(path).orElseThrow());
        Sql text = Sql.of(
                "coalesce(left(?, " + Scalars.SORTED_LENGTH + "), '') COLLATE \"C\"",
                values.text(path).orElseThrow());
        columns.add(new Column(rank, false, descending));
        columns.add(new Column(number, false, descending));
        columns.add(new Column(text, true, descending));
    }

    private static Sql relevance(Table table, Filter filter) {
        List<Sql> scores = new ArrayList<>(List.of(Sql.of("0")));
        for (String phrase : Bounds.wantedPhrases(filter)) {
            for (int field = 0; field < table.text().size(); field++) {
                Sql words = FilterSql.words(field);
                long weight = Relevance.weight(table, field);
                scores.add(Sql.of(
                        "CASE WHEN strpos(?, ?) > 0 THEN ? + ? / (? + length(?)) ELSE 0 END",
                        words,
                        phrase,
                        weight,
                        weight * Relevance.SHORT_TEXT,
                        Relevance.SHORT_TEXT,
                        words));
            }
        }
        return Sql.of("(?)", Sql.join(" + ", scores));
    }
}
