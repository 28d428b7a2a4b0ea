package dev.cairn.store.contract;

import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.Documents;
import dev.cairn.store.Store;
import dev.cairn.store.Table;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/** Short ways to set up and read back. */
final class Fixtures {
    private static final int MOST_PAGES = 1000;

    private Fixtures() {}

    /** The JSON may use single quotes. */
    static Document document(String key, long revision, String json) {
        return new Document(key, revision, JsonText.parse(json.replace('\'', '"')));
    }

    static Document document(String key, String json) {
        return document(key, 1, json);
    }

    static Table filled(Store store, Table table, List<Document> documents) {
        store.define(table);
        store.insert(table, documents);
        Expect.same("documents kept", (long) documents.size(), store.count(table, Filter.EVERYTHING));
        return table;
    }

    static List<Document> everything(Documents in, Table table) {
        return in.find(table, Query.where(Filter.EVERYTHING).limitedTo(10_000)).items();
    }

    static List<String> keys(List<Document> documents) {
        return documents.stream().map(Document::key).toList();
    }

    static List<String> matching(Documents in, Table table, Filter filter) {
        return pagedKeys(in, table, Query.where(filter), () -> {});
    }

    static List<String> pagedKeys(Documents in, Table table, Query query, Runnable betweenPages) {
        List<String> keys = new ArrayList<>();
        Page<Document> page = in.find(table, query);
        for (int pages = 1; page.nextCursor() != null; pages++) {
            Expect.that(pages < MOST_PAGES, "the pages never end");
            Expect.that(page.nextCursor().matches("[\\w-]+"), "a cursor is not safe in a URL");
            keys.addAll(keys(page.items()));
            betweenPages.run();
            page = in.find(table, query.after(page.nextCursor()));
            Expect.that(!page.items().isEmpty(), "a cursor led to an empty page");
        }
        keys.addAll(keys(page.items()));
        return keys;
    }

    /** Runs the task on so many threads at once, and waits for them all. */
    static void together(int threads, IntConsumer task) {
        try {
            CompletableFuture.allOf(IntStream.range(0, threads)
                            .mapToObj(i ->
                                    CompletableFuture.runAsync(() -> task.accept(i), run -> new Thread(run).start()))
                            .toArray(CompletableFuture<?>[]::new))
                    .join();
        } catch (CompletionException e) {
            throw new AssertionError("one of " + threads + " threads failed: " + e.getCause(), e);
        }
    }
}
