package dev.cairn.store.postgres;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;

/** The statements that answer one filter on one table. {@code OFFSET 0} keeps PostgreSQL to the chosen index. */
final class Search {
    /** A window is tried only if it costs at most this share of reading every match. */
    private static final double WORTHWHILE_WINDOW = 0.25;

    private static final int NEWEST_TRIED = 100;

    private final ValueSql values;
    private final Filter filter;
    private final Supplier<Sample> sample;
    private final Sql table;
    private final Sql test;
    private final Planner planner;

    Search(ValueSql values, Filter filter, Supplier<Sample> sample) {
        this.values = values;
        this.filter = filter;
        this.sample = sample;
        table = values.schema().table(values.table());
        test = FilterSql.test(values, filter);
        planner = new Planner(values.table(), filter, sample);
    }

    Sql count() {
        return Sql.of("SELECT count(*) FROM ?", matches());
    }

    /** A scan meets the oldest rows first, so the newest are tried before it. */
    Sql anyMatch() {
        Sql anywhere = Sql.of("EXISTS (SELECT FROM ?)", matches());
        return planner.isCostly()
                ? Sql.of(
                        "SELECT EXISTS (SELECT FROM (SELECT * FROM ? ORDER BY key DESC LIMIT ?) newest WHERE ?) OR ?",
                        table,
                        NEWEST_TRIED,
                        test,
                        anywhere)
                : Sql.of("SELECT ?", anywhere);
    }

    Sql strings(Path path) {
        Sql json = values.json(path);
        return Sql.of("SELECT key, ? #>> '{}' FROM ? AND jsonb_typeof(?) = 'string'", json, matches(), json);
    }

    Sql facet(Path path, int limit) {
        Sql json = values.json(path);
        Sql value = Sql.of("value");
        return Sql.of("""
                SELECT value::text, count(*) FROM (SELECT ? AS found FROM ? OFFSET 0) matches, LATERAL (
                    SELECT found WHERE jsonb_typeof(found) NOT IN ('array', 'object')
                    UNION ALL
                    SELECT DISTINCT element
                    FROM jsonb_array_elements(CASE jsonb_typeof(found) WHEN 'array' THEN found END) element
                    WHERE jsonb_typeof(element) NOT IN ('array', 'object')) scalars (value)
                WHERE length(value #>> '{}') <= ? OR jsonb_typeof(value) <> 'string'
                GROUP BY scalars.value
                ORDER BY 2 DESC, ?, CASE jsonb_typeof(value) WHEN 'number' THEN value::numeric END,
                    (value #>> '{}') COLLATE "C"
                LIMIT ?""", json, matches(), Facet.MAX_LENGTH, OrderSql.typeRank(value), limit);
    }

    /**
     * Statements to try in turn, until one finds a row more than the limit or the last has run. A row beyond {@link
     * Page#MAX_BYTES} comes without its body.
     */
    List<Sql> page(Query query, OrderSql order) {
        long wanted = query.limit() + 1L;
        Sql after = query.cursor() == null ? Sql.TRUE : order.after(query.cursor());
        List<Sql> sources = new ArrayList<>();
        Sql last = everyMatch(order, after);
        if (order.isIndexed()) {
            OptionalLong rows = planner.walk(wanted);
            rows.ifPresent(most -> sources.add(walk(order, after, most)));
            if (rows.isPresent() && query.cursor() != null) {
                last = remainder(order, after, rows.getAsLong());
            }
        } else if (query.order().get(0) instanceof Sort.ByField first && planner.isCostly()) {
            Optional<JsonNode> start = Optional.ofNullable(query.cursor()).flatMap(order::firstValueAt);
            new Windows(first, start)
                    .holding(wanted, planner.lookup(), sample.get()).stream()
                            .map(window -> new Search(values, Filter.and(filter, window), sample))
                            .filter(narrowed -> narrowed.planner.cost() <= WORTHWHILE_WINDOW * planner.cost())
                            .forEach(narrowed -> sources.add(narrowed.everyMatch(order, after)));
        }
        sources.add(last);
        return sources.stream()
                .map(source -> Sql.of(
                        """
                        SELECT key, revision,
                            CASE WHEN sum(octet_length(body)) OVER (ORDER BY ? ROWS UNBOUNDED PRECEDING)
                                - octet_length(body) < ? THEN body END, ?
                        FROM (? ORDER BY ? LIMIT ?) page ORDER BY ?""",
                        order.byName(),
                        Page.MAX_BYTES,
                        order.names(),
                        source,
                        order.byName(),
                        wanted,
                        order.byName()))
                .toList();
    }

    private Sql walk(OrderSql order, Sql after, long rows) {
        return Sql.of(
                "SELECT key, revision, body, ? FROM (? LIMIT ?) walked WHERE ?",
                order.names(),
                inOrder(order, after),
                rows,
                test);
    }

    /** A last page is short too, but there the walk has met every row. Only one half of the union runs. */
    private Sql remainder(OrderSql order, Sql after, long rows) {
        return Sql.of("""
                WITH unwalked AS MATERIALIZED (SELECT FROM (? LIMIT 1 OFFSET ?) beyond)
                ? AND NOT EXISTS (SELECT FROM unwalked) UNION ALL ? AND EXISTS (SELECT FROM unwalked)""", inOrder(order, after), rows, walk(order, after, rows), everyMatch(order, after));
    }

    private Sql inOrder(OrderSql order, Sql after) {
        return Sql.of(
                "SELECT *, ? FROM ? WHERE ? AND ? ORDER BY ?",
                order.select(),
                table,
                planner.bounds(),
                after,
                order.byName());
    }

    private Sql everyMatch(OrderSql order, Sql after) {
        return Sql.of("SELECT key, revision, body, ? FROM ? AND ?", order.select(), matches(), after);
    }

    private Sql matches() {
        return planner.terms()
                .map(terms -> Sql.of(
                        "(SELECT key, revision, body, fields FROM ? WHERE ? AND ? OFFSET 0) candidates WHERE ?",
                        table,
                        terms,
                        planner.bounds(),
                        test))
                .orElseGet(() -> Sql.of("? WHERE ? AND ?", table, planner.bounds(), test));
    }
}
