package dev.cairn.store.arango;

import static java.util.function.Function.identity;
import static java.util.stream.Collectors.toMap;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.evaluation.Deadline;
import dev.cairn.store.evaluation.Filters;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Traversal;
import dev.cairn.store.query.Value;
import dev.cairn.store.spi.Bounds;
import dev.cairn.store.spi.Keys;
import dev.cairn.store.spi.Lookups;
import dev.cairn.store.spi.Rules;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/** The reading half of the port. Every index it uses is written with the document, so no search lags. */
record Reads(Queries queries) {
    Map<String, Document> get(Table table, Collection<String> keys) {
        return byKey(table, keys, "{ key: Doc.key, revision: Doc.revision, body: Doc.body }").stream()
                .map(Envelopes::unwrap)
                .collect(toMap(Document::key, identity()));
    }

    /** For each stored key that exists, the port's revision and ArangoDB's own. */
    Map<String, JsonNode> versions(Table table, Collection<String> keys) {
        return byKey(table, keys, "{ _key: Doc._key, _rev: Doc._rev, revision: Doc.revision }").stream()
                .collect(toMap(row -> row.path("_key").asText(), identity()));
    }

    Page<Document> find(Table table, Query query) {
        Rules.checkLimit(query.limit());
        Deadline deadline = queries.deadline();
        SearchAql search = plan(table, query.filter(), OrderAql.isIndexed(table, query.order()), deadline);
        OrderAql order = search.order(query);
        List<JsonNode> rows = queries.run(search.page(query, order), deadline);
        List<Document> items = rows.stream()
                .limit(query.limit())
                .filter(row -> row.hasNonNull("body"))
                .map(Envelopes::unwrap)
                .toList();
        return new Page<>(
                items,
                items.size() < rows.size()
                        ? order.cursorAt(rows.get(items.size() - 1).path("position"))
                        : null);
    }

    boolean anyMatch(Table table, Filter filter) {
        Deadline deadline = queries.deadline();
        return !queries.run(plan(table, filter, false, deadline).anyMatch(), deadline)
                .isEmpty();
    }

    long count(Table table, Filter filter) {
        Deadline deadline = queries.deadline();
        return queries.run(plan(table, filter, false, deadline).count(), deadline).stream()
                .mapToLong(row -> row.path("total").asLong())
                .sum();
    }

    List<Facet> facet(Table table, Filter filter, Value.Path path, int limit) {
        Deadline deadline = queries.deadline();
        return queries.run(plan(table, filter, false, deadline).facet(path, limit), deadline).stream()
                .map(row -> new Facet(
                        Scalars.seen(Envelopes.fromSortable(row.path("scalar"))),
                        row.path("total").asLong()))
                .toList();
    }

    Map<String, String> strings(Table table, Filter filter, Value.Path path) {
        Deadline deadline = queries.deadline();
        return queries.run(plan(table, filter, false, deadline).strings(path), deadline).stream()
                .collect(toMap(
                        row -> Keys.unescape(row.path("key").asText()),
                        row -> row.path("scalar").asText()));
    }

    Traversal.Result traverse(Table edges, Table vertices, Traversal traversal) {
        Deadline deadline = queries.deadline();
        return new Walk(edges, vertices, traversal, aql -> queries.run(aql, deadline)).result();
    }

    /** Starts from the part of the filter that has the fewest index entries, which a bounded probe finds out. */
    private SearchAql plan(Table table, Filter filter, boolean canWalkInOrder, Deadline deadline) {
        List<Filter> parts = Filters.conjuncts(filter);
        List<Set<String>> alternatives = Buckets.alternatives(Lookups.of(new Filter.And(parts.stream()
                .filter(part -> Bounds.bound(table, part).isEmpty())
                .toList())));
        if (alternatives.isEmpty()
                || parts.stream().anyMatch(part -> SearchAql.keys(part).isPresent())) {
            return new SearchAql(table, filter, Set.of());
        }
        JsonNode sizes = queries.run(SearchAql.probe(table, alternatives), deadline).stream()
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("ArangoDB gave no row for a query that returns one"));
        int best = IntStream.range(0, alternatives.size())
                .boxed()
                .min(Comparator.comparingInt(i -> sizes.path(i).asInt()))
                .orElseThrow();
        boolean walk = canWalkInOrder && sizes.path(best).asInt() >= SearchAql.MANY;
        return new SearchAql(table, filter, walk ? Set.of() : alternatives.get(best));
    }

    private List<JsonNode> byKey(Table table, Collection<String> keys, String row) {
        Bindings bindings = new Bindings();
        String text = "FOR Doc IN %s FILTER Doc._key IN %s RETURN %s"
                .formatted(bindings.collection(table.name()), bindings.value(Envelopes.storedKeys(keys)), row);
        return queries.run(bindings.query(text), queries.deadline());
    }
}
