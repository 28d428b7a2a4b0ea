package dev.cairn.store.contract;

import static dev.cairn.store.contract.Fixtures.document;
import static dev.cairn.store.contract.Fixtures.everything;
import static dev.cairn.store.contract.Fixtures.filled;
import static dev.cairn.store.contract.Fixtures.keys;
import static dev.cairn.store.contract.Fixtures.matching;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.DuplicateKeyException;
import dev.cairn.store.StaleRevisionException;
import dev.cairn.store.Store;
import dev.cairn.store.Table;
import dev.cairn.store.contract.Contract.Check;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Supplier;

/** Writes, reads by key, and definitions. */
record WriteChecks(Store store, Supplier<Store> reconnect) {
    private static final Document A = document("a", "{'n':1}");
    private static final Document B = document("b", "{'n':2}");

    List<Check> all() {
        return List.of(
                new Check("what is written is there for another connection", this::isKept),
                new Check("a body comes back byte for byte", this::keepsBodies),
                new Check("any text is a key, and keys sort by code point", this::keepsKeys),
                new Check("an insert with a taken key writes nothing", this::insertsAllOrNothing),
                new Check("a replace with a stale revision writes nothing", this::replacesAllOrNothing),
                new Check("a delete with a stale revision removes nothing", this::deletesAllOrNothing),
                new Check("a changed definition makes old documents searchable", this::redefines));
    }

    private void isKept() {
        Table table = Table.named("kept");
        Document late = document("late", 7, "{}");
        store.define(table);
        store.insert(table, List.of(A, late));
        try (Store other = reconnect.get()) {
            Expect.same("documents", Map.of("a", A, "late", late), other.get(table, List.of("a", "a", "late", "no")));
            Expect.that(other.tables().contains(table), "the table is not listed");
        }
    }

    private void keepsBodies() {
        String odd = "{\"md\": {\"z\":1e2,\"a\":1.50,\"big\":[123456789012345678901234567890,1e400,-0],"
                + "\"\":\"\\u0000\\ud800 é e\u0301 😀\",\"_key\":null},\"_id\":\"mine\"}";
        String deep = "{\"md\":" + "[".repeat(128) + "]".repeat(128) + "}";
        String large = "{\"md\":\"" + "lorem ipsum ".repeat(90_000) + "\"}";
        List<Document> documents = List.of(exactly("deep", deep), exactly("large", large), exactly("odd", odd));
        Table table = filled(store, Table.named("bodies").searchableBy("md").withTextIn("md"), documents);
        Expect.same("documents", documents, everything(store, table));
    }

    private void keepsKeys() {
        String longest = new String(new Random(1).ints(512, 0x20000, 0x2A000).toArray(), 0, 512);
        List<String> keys = List.of(
                "\0",
                "\0a",
                "\1",
                " ",
                "%_\\'\"",
                "=",
                "A",
                "a",
                "a\0",
                "a/b:c",
                "e\u0301",
                "k".repeat(512),
                "é",
                "\uD7FF",
                "\uD800",
                "\uFFFD",
                "😀",
                longest);
        List<Document> documents =
                keys.stream().map(key -> document(key, "{'at':'now'}")).toList();
        Table table = filled(store, Table.named("keys").orderedBy("at"), documents);
        Query inPairs = Query.where(Filter.EVERYTHING).limitedTo(2);
        Expect.same("order", keys, Fixtures.pagedKeys(store, table, inPairs, () -> {}));
        keys.forEach(key -> Expect.same(
                "lookup", Set.of(key), store.get(table, List.of(key)).keySet()));
        Expect.same("lookup of no key", Map.of(), store.get(table, List.of("", "k".repeat(5000))));
        Expect.failure(IllegalArgumentException.class, () -> store.insert(table, List.of(document("", "{'at':''}"))));
    }

    private void insertsAllOrNothing() {
        Table table = filled(store, Table.named("inserts"), List.of(A));
        Expect.failure(DuplicateKeyException.class, () -> store.insert(table, List.of(B, document("a", "{}"))));
        Expect.failure(DuplicateKeyException.class, () -> store.insert(table, List.of(B, B)));
        store.insert(table, List.of());
        Expect.same("documents", List.of(A), everything(store, table));
    }

    private void replacesAllOrNothing() {
        Table table = filled(store, Table.named("replaces").searchableBy("n", "m"), List.of(A, B));
        Document next = document("a", 2, "{'m':'new'}");
        for (Document stale : List.of(B, document("b", 3, "{}"), document("gone", 2, "{}"), next)) {
            Expect.failure(StaleRevisionException.class, () -> store.replace(table, List.of(next, stale)));
        }
        Expect.same("documents", List.of(A, B), everything(store, table));
        store.replace(table, List.of(next));
        Expect.same("documents", List.of(next, B), everything(store, table));
        Expect.same(
                "by the new field",
                List.of("a"),
                matching(store, table, Path.of("m").is("new")));
        Expect.same(
                "by the old field",
                List.of("b"),
                matching(store, table, Path.of("n").exists()));
    }

    private void deletesAllOrNothing() {
        Table table = filled(store, Table.named("deletes"), List.of(A, B));
        Expect.failure(StaleRevisionException.class, () -> store.delete(table, Map.of("a", 1L, "b", 2L)));
        Expect.failure(StaleRevisionException.class, () -> store.delete(table, Map.of("a", 1L, "gone", 1L)));
        Expect.same("documents", List.of(A, B), everything(store, table));
        store.delete(table, Map.of("a", 1L));
        Expect.same("documents", List.of(B), everything(store, table));
    }

    private void redefines() {
        List<Document> documents =
                List.of(document("a", 3, "{'at':'2','note':'cold runs'}"), document("b", "{'at':'1','note':'run'}"));
        filled(store, Table.named("order").orderedBy("note"), documents);

        Table after = Table.named("order").orderedBy("at").searchableBy("note").withTextIn("note");
        store.define(after);
        store.define(after);
        Query query = Query.where(new Filter.Phrase("running")).sortedBy(Sort.ascending("at"));
        Expect.same("matches", List.of("b", "a"), keys(store.find(after, query).items()));
        Expect.same(
                "by value", List.of("b"), matching(store, after, Path.of("note").is("run")));
        Expect.same("documents", documents, everything(store, after));
        Expect.that(store.tables().contains(after), "the new definition is not listed");
    }

    private static Document exactly(String key, String json) {
        return new Document(key, 1, JsonText.trusted(json.getBytes(UTF_8)));
    }
}
