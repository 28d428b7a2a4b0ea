package dev.cairn.data.model;

import dev.cairn.store.Document;
import dev.cairn.store.Documents;
import dev.cairn.store.Table;
import dev.cairn.store.Traversal;
import dev.cairn.store.query.Facet;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Value;
import java.util.Collection;
import java.util.List;
import java.util.Map;

/**
 * A transaction under one of the catalogue's two guards. The tables that a guard protects ask for its type, and only
 * taking the guard makes one.
 */
public abstract sealed class ItemTransaction implements Documents permits RecordTransaction, StructureTransaction {
    private final Documents transaction;

    ItemTransaction(Documents transaction) {
        this.transaction = transaction;
    }

    @Override
    public Map<String, Document> get(Table table, Collection<String> keys) {
        return transaction.get(table, keys);
    }

    @Override
    public void insert(Table table, List<Document> documents) {
        transaction.insert(table, documents);
    }

    @Override
    public void replace(Table table, List<Document> documents) {
        transaction.replace(table, documents);
    }

    @Override
    public void delete(Table table, Map<String, Long> revisionsByKey) {
        transaction.delete(table, revisionsByKey);
    }

    @Override
    public Page<Document> find(Table table, Query query) {
        return transaction.find(table, query);
    }

    @Override
    public long count(Table table, Filter filter) {
        return transaction.count(table, filter);
    }

    @Override
    public boolean anyMatch(Table table, Filter filter) {
        return transaction.anyMatch(table, filter);
    }

    @Override
    public List<Facet> facet(Table table, Filter filter, Value.Path path, int limit) {
        return transaction.facet(table, filter, path, limit);
    }

    @Override
    public Map<String, String> strings(Table table, Filter filter, Value.Path path) {
        return transaction.strings(table, filter, path);
    }

    @Override
    public Traversal.Result traverse(Table edges, Traversal traversal) {
        return transaction.traverse(edges, traversal);
    }
}
