package dev.cairn.store.spi;

import dev.cairn.store.Document;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.Table;
import dev.cairn.store.Traversal;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Value.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The searches of the port, for anything that can lend a {@link Source}. */
public interface Searching extends DocumentReader {
    /** Runs the work, which writes nothing, with the time limit of one search. */
    <T> T withSource(Function<Source, T> work);

    @Override
    default Page<Document> find(Table table, Query query) {
        return withSource(source -> new Search(source, table, query.filter()).page(query));
    }

    @Override
    default long count(Table table, Filter filter) {
        return withSource(source ->
                filter.equals(Filter.EVERYTHING) ? source.size(table) : new Search(source, table, filter).count());
    }

    @Override
    default boolean anyMatch(Table table, Filter filter) {
        return withSource(source -> new Search(source, table, filter).anyMatch());
    }

    @Override
    default List<Facet> facet(Table table, Filter filter, Path path, int limit) {
        return withSource(source -> new Search(source, table, filter).facet(path, limit));
    }

    @Override
    default Map<String, String> strings(Table table, Filter filter, Path path) {
        return withSource(source -> new Search(source, table, filter).strings(path));
    }

    @Override
    default Traversal.Result traverse(Table edges, Traversal traversal) {
        return withSource(source -> new Walk(source, edges, traversal).result());
    }
}
