package dev.cairn.store;

import static java.util.stream.Collectors.toMap;

import dev.cairn.json.JsonText;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.Stream;

/**
 * A table of one record type. Each method takes the store or transaction to work in, and has the guarantees of its
 * counterpart in {@link Documents}. The record's components are the stored format: a new one must be nullable.
 *
 * @param <W> the kind of transaction that may write it
 */
public sealed class GuardedRepository<T, W extends Documents> permits Repository {
    static final int SCAN_PAGE = 1000;
    private static final int SLICE_BYTES = 2 << 20;

    private final Table table;
    private final Class<T> type;
    private final Function<T, String> keyOf;

    public GuardedRepository(Table table, Class<T> type, Function<T, String> keyOf) {
        this.table = table;
        this.type = type;
        this.keyOf = keyOf;
    }

    public Table table() {
        return table;
    }

    public Optional<Stored<T>> get(DocumentReader in, String key) {
        return Optional.ofNullable(in.get(table, List.of(key)).get(key)).map(this::read);
    }

    public Map<String, Stored<T>> getAll(DocumentReader in, Collection<String> keys) {
        return keys.isEmpty()
                ? Map.of()
                : in.get(table, keys).values().stream().collect(toMap(Document::key, this::read));
    }

    public Stored<T> insert(W in, T value) {
        return insertAll(in, List.of(value)).get(0);
    }

    public List<Stored<T>> insertAll(W in, Collection<T> values) {
        List<Stored<T>> first = values.stream()
                .map(value -> new Stored<>(keyOf.apply(value), 1, value))
                .toList();
        write(in, first, in::insert);
        return first;
    }

    public Stored<T> replace(W in, Stored<T> current, T changed) {
        Stored<T> next = current.changedTo(changed);
        replaceAll(in, List.of(next));
        return next;
    }

    public void replaceAll(W in, Collection<Stored<T>> next) {
        write(in, next, in::replace);
    }

    /** Inserts or replaces. Inside a transaction, this is also how a guard document is changed. */
    public Stored<T> put(W in, T value) {
        return get(in, keyOf.apply(value))
                .map(current -> replace(in, current, value))
                .orElseGet(() -> insert(in, value));
    }

    public void delete(W in, Stored<T> current) {
        deleteAll(in, List.of(current));
    }

    public void deleteAll(W in, Collection<Stored<T>> current) {
        if (!current.isEmpty()) {
            in.delete(table, current.stream().collect(toMap(Stored::key, Stored::revision)));
        }
    }

    /** For documents that are never replaced, and so are all at revision 1. */
    public void deleteUnread(W in, Collection<String> keys) {
        if (!keys.isEmpty()) {
            in.delete(table, keys.stream().collect(toMap(key -> key, key -> 1L)));
        }
    }

    public Page<Stored<T>> find(DocumentReader in, Query query) {
        return in.find(table, query).map(this::read);
    }

    /** Every match in key order, fetched a page at a time as the stream is consumed. */
    public Stream<Stored<T>> scan(DocumentReader in, Filter filter) {
        Query query = Query.where(filter).limitedTo(SCAN_PAGE);
        return Page.all(cursor -> find(in, query.after(cursor)));
    }

    public boolean anyMatch(DocumentReader in, Filter filter) {
        return in.anyMatch(table, filter);
    }

    public long count(DocumentReader in, Filter filter) {
        return in.count(table, filter);
    }

    private Stored<T> read(Document document) {
        try {
            return new Stored<>(
                    document.key(), document.revision(), document.body().as(type));
        } catch (MalformedJsonException e) {
            // Left as it is, it would be blamed on the caller's request.
            throw new IllegalStateException("Cannot read " + document.key() + " in " + table.name(), e);
        }
    }

    /**
     * A store makes several copies of what it is given, so a transaction gets a large batch in slices. They go in key
     * order, so that two batches lock their documents in the same order.
     */
    private void write(Documents in, Collection<Stored<T>> values, BiConsumer<Table, List<Document>> writer) {
        List<Document> slice = new ArrayList<>();
        long bytes = 0;
        for (Stored<T> stored :
                values.stream().sorted(Comparator.comparing(Stored::key)).toList()) {
            if (bytes >= SLICE_BYTES && !(in instanceof Store)) {
                writer.accept(table, slice);
                slice = new ArrayList<>();
                bytes = 0;
            }
            JsonText body = JsonText.of(stored.value());
            slice.add(new Document(stored.key(), stored.revision(), body));
            bytes += body.size();
        }
        if (!slice.isEmpty()) {
            writer.accept(table, slice);
        }
    }
}
