package dev.cairn.store.arango;

import static java.util.stream.Collectors.joining;

import dev.cairn.store.Table;
import dev.cairn.store.arango.Bindings.Aql;
import dev.cairn.store.evaluation.Filters;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Value.Path;
import dev.cairn.store.spi.Bounds;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Builds one query over the matches of a filter. */
final class SearchAql {
    /** A probe stops counting here. Beyond it, walking an ordered index is likely to fill a page sooner. */
    static final int MANY = 5000;

    private static final String ROW = "Doc";

    private final Bindings bindings = new Bindings();
    private final ValueAql values;
    private final String matches;

    /** The terms lead to every match; with none, ArangoDB picks among the other indexes. */
    SearchAql(Table table, Filter filter, Set<String> terms) {
        values = new ValueAql(bindings, table, ROW);
        String collection = bindings.collection(table.name());
        StringBuilder text = new StringBuilder();
        if (terms.isEmpty()) {
            text.append("FOR Doc IN ").append(collection).append('\n');
        } else {
            text.append(hits(bindings, collection, terms))
                    .append(" COLLECT Candidate = Hit._key\nFOR Doc IN ")
                    .append(collection)
                    .append(" FILTER Doc._key == Candidate\n");
        }
        for (Filter part : Filters.conjuncts(filter)) {
            keys(part)
                    .ifPresent(keys -> text.append(
                            "FILTER Doc._key IN %s\n".formatted(bindings.value(Envelopes.storedKeys(keys)))));
            Bounds.bound(table, part)
                    .ifPresent(bound -> text.append("FILTER %s %s %s\n"
                            .formatted(
                                    OrderAql.orderedField(ROW, bound.field()),
                                    Bounds.symbol(bound.comparison()),
                                    bindings.value(Envelopes.sortable(bound.text())))));
        }
        matches = text + "FILTER " + new FilterAql(values).sealed(filter) + "\n";
    }

    /** The keys, if the filter does nothing but list some. The primary index then leads to every match. */
    static Optional<List<String>> keys(Filter filter) {
        if (filter instanceof Filter.Or or) {
            List<List<String>> lists =
                    or.parts().stream().flatMap(part -> keys(part).stream()).toList();
            return lists.size() == or.parts().size()
                    ? Optional.of(lists.stream().flatMap(List::stream).toList())
                    : Optional.empty();
        }
        return filter instanceof Filter.KeyIn in ? Optional.of(in.keys()) : Optional.empty();
    }

    /** Gives one row: for each list of terms, how many index entries it has, up to {@link #MANY}. */
    static Aql probe(Table table, List<Set<String>> alternatives) {
        Bindings bindings = new Bindings();
        String collection = bindings.collection(table.name());
        return bindings.query(alternatives.stream()
                .map(terms -> "LENGTH((%s LIMIT %s RETURN 1))".formatted(hits(bindings, collection, terms), MANY))
                .collect(joining(",\n", "RETURN [", "]")));
    }

    OrderAql order(Query query) {
        return new OrderAql(values, query);
    }

    /** Gives one row more than the limit. A row beyond {@link Page#MAX_BYTES} has a null body. */
    Aql page(Query query, OrderAql order) {
        String after = query.cursor() == null ? "" : "FILTER " + order.after(query.cursor()) + "\n";
        return bindings.query(matches
                + after
                + """
                SORT %s LIMIT %s
                WINDOW { preceding: "unbounded", following: 0 } AGGREGATE Spent = SUM(Doc.size)
                RETURN { key: Doc.key, revision: Doc.revision, body: Spent - Doc.size < %s ? Doc.body : null, position: %s }\
                """.formatted(order.sort(), bindings.value(query.limit() + 1L), Page.MAX_BYTES, order.position()));
    }

    Aql anyMatch() {
        return bindings.query(matches + "LIMIT 1 RETURN { key: Doc.key }");
    }

    Aql count() {
        return bindings.query(matches + "COLLECT WITH COUNT INTO Total RETURN { total: Total }");
    }

    Aql facet(Path path, int limit) {
        return bindings.query(matches
                + """
                FILTER %s
                LET Found = %s
                LET Values = IS_ARRAY(Found) ? Found : [Found]
                FOR Scalar IN UNIQUE(Values[* FILTER !IS_ARRAY(CURRENT) && !IS_OBJECT(CURRENT) && LENGTH(CURRENT) <= %s \
                RETURN IS_STRING(CURRENT) ? TO_HEX(CURRENT) : CURRENT])
                COLLECT Grouped = Scalar WITH COUNT INTO Total
                SORT Total DESC, Grouped ASC LIMIT %s
                RETURN { scalar: Grouped, total: Total }\
                """.formatted(
                        values.exists(path), values.of(path), bindings.value(Facet.MAX_LENGTH), bindings.value(limit)));
    }

    Aql strings(Path path) {
        return bindings.query(matches
                + "LET Found = %s FILTER IS_STRING(Found) RETURN { key: Doc.key, scalar: Found }"
                        .formatted(values.of(path)));
    }

    private static String hits(Bindings bindings, String collection, Set<String> terms) {
        return "FOR Term IN %s FOR Hit IN %s FILTER Term IN Hit.terms[*]".formatted(bindings.value(terms), collection);
    }
}
