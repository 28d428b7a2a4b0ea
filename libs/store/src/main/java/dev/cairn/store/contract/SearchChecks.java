package dev.cairn.store.contract;

import static dev.cairn.store.contract.Fixtures.document;
import static dev.cairn.store.contract.Fixtures.filled;
import static dev.cairn.store.contract.Fixtures.matching;
import static dev.cairn.store.contract.Fixtures.pagedKeys;
import static java.util.stream.Collectors.joining;

import dev.cairn.store.Document;
import dev.cairn.store.QueryRefusedException;
import dev.cairn.store.QueryRefusedException.Reason;
import dev.cairn.store.Store;
import dev.cairn.store.Table;
import dev.cairn.store.contract.Contract.Check;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Filter.Comparison;
import dev.cairn.store.query.Filter.Phrase;
import dev.cairn.store.query.Operation;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Sort;
import dev.cairn.store.query.Value;
import dev.cairn.store.query.Value.Literal;
import dev.cairn.store.query.Value.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** What {@link RandomChecks} cannot reach: text, sizes, refusals, and paging under writes. */
record SearchChecks(Store store, Supplier<Store> withOneSecondLimit) {
    List<Check> all() {
        return List.of(
                new Check("a phrase ignores case, punctuation and word endings", this::findsPhrases),
                new Check(
                        "a value that thousands of documents have is paged and counted",
                        this::pagesThroughCommonValues),
                new Check("a wildcard passes any character, in text of any length", this::passesAnyText),
                new Check("a filter may list tens of thousands of values", this::takesLongLists),
                new Check("a document with very many values is found by each", this::findsCrowdedDocuments),
                new Check("a page of large documents ends early", this::boundsPages),
                new Check("paging under writes meets each unchanged document once", this::pagesUnderWrites),
                new Check("a foreign cursor and a bad pattern are refused", this::refusesMalformed),
                new Check("a search is stopped at the time limit", this::stopsSlowSearches));
    }

    private void findsPhrases() {
        Table table = filled(
                store,
                Table.named("phrases").withTextIn("title", "md"),
                List.of(
                        document("a", "{'title':'Annealed X-ray samples','md':{'notes':['the cold','stage']}}"),
                        document("b", "{'title':'sample, annealing','md':{'deep':[{'n':'The COLD stage: 低温实验'}]}}"),
                        document("c", "{'other':'cold stage','md':{'cold':7,'place':'Ångström'}}")));
        Map.of(
                        "anneals", List.of("a", "b"),
                        "x ray sample", List.of("a"),
                        "samples annealed", List.of("b"),
                        "cold stages", List.of("b"),
                        "the", List.of("a", "b"),
                        "ångström", List.of("c"),
                        "实验", List.of("b"),
                        "col", List.of(),
                        "' & !:*", List.of())
                .forEach((words, keys) -> Expect.same(words, keys, matching(store, table, new Phrase(words))));
        Expect.same("exclusion", List.of("a", "c"), matching(store, table, Filter.not(new Phrase("cold stage"))));
    }

    /** There are too many to list their keys, so a page follows an index. */
    private void pagesThroughCommonValues() {
        int size = 7000;
        Table table = filled(
                store,
                Table.named("common").orderedBy("at").searchableBy("kind"),
                IntStream.range(0, size)
                        .mapToObj(i -> document(
                                "k" + (size + size + i),
                                "{'at':'%s','kind':'%s','n':%s}"
                                        .formatted(3 * size - i, i % 7 == 0 ? "rare" : "usual", i)))
                        .toList());
        List<String> usual = IntStream.range(0, size)
                .filter(i -> i % 7 != 0)
                .mapToObj(i -> "k" + (size + size + i))
                .toList();
        List<String> kinds = IntStream.range(0, 100)
                .mapToObj(i -> i == 0 ? "usual" : "kind" + i)
                .toList();
        for (Filter filter :
                List.of(Path.of("kind").is("usual"), Path.of("kind").isOneOf(kinds))) {
            Query query = Query.where(filter).limitedTo(2500);
            for (Query sorted :
                    List.of(query, query.sortedBy(Sort.descending("at")), query.sortedBy(Sort.ascending("n")))) {
                Expect.same(sorted.order(), usual, pagedKeys(store, table, sorted, () -> {}));
            }
            Expect.same("the count", (long) usual.size(), store.count(table, filter));
            Filter last = Path.of("n").compared(Comparison.EQUAL, Literal.of(size - 1));
            Expect.that(store.anyMatch(table, Filter.and(filter, last)), "the one match among many is missed");
        }
    }

    private void passesAnyText() {
        Table table = filled(
                store,
                Table.named("wildcards").searchableBy("text"),
                List.of(
                        document("feed", "{'text':'a\\fb'}"),
                        document("long", "{'text':'a" + "x".repeat(1 << 20) + "b'}"),
                        document("pair", "{'text':'a\\r\\nb'}"),
                        document("separator", "{'text':'a\u2028b'}")));
        Map.of(
                        "a%b", List.of("feed", "long", "pair", "separator"),
                        "a_b", List.of("feed", "separator"),
                        "a__b", List.of("pair"))
                .forEach((pattern, keys) ->
                        Expect.same(pattern, keys, matching(store, table, new Filter.Like(Path.of("text"), pattern))));
    }

    private void takesLongLists() {
        Table table = filled(
                store,
                Table.named("lists").searchableBy("one", "many"),
                List.of(
                        document("v1", "{'one':'v29999','many':['x']}"),
                        document("w", "{'one':'x','many':['x','v7']}")));
        List<String> values = IntStream.range(0, 30_000).mapToObj(i -> "v" + i).toList();
        Expect.same(
                "values", List.of("v1"), matching(store, table, Path.of("one").isOneOf(values)));
        Expect.same(
                "elements", List.of("w"), matching(store, table, Path.of("many").holdsOneOf(values)));
        Expect.same("keys", List.of("v1"), matching(store, table, Filter.keyIn(values)));
    }

    private void findsCrowdedDocuments() {
        String words = IntStream.range(0, 40_000).mapToObj(i -> "w" + i).collect(joining(" "));
        Table table = filled(
                store,
                Table.named("crowded").searchableBy("md").withTextIn("text"),
                List.of(
                        document("numbers", "{'md':" + numbersBelow(40_000) + "}"),
                        document("other", "{'md':[1],'text':'w39999 w39998'}"),
                        document("words", "{'text':'" + words + "'}")));
        Filter last = new Filter.Any(Path.of("md"), Path.inElement().compared(Comparison.GREATER, Literal.of(39_998)));
        Expect.same("by number", List.of("numbers"), matching(store, table, last));
        Expect.same("by phrase", List.of("words"), matching(store, table, new Phrase("w39998 w39999")));
    }

    private void boundsPages() {
        String body = "{'text':'" + "x".repeat(Page.MAX_BYTES / 4) + "'}";
        List<String> keys = List.of("a", "b", "c", "d", "e");
        Table table = filled(
                store,
                Table.named("large"),
                keys.stream().map(key -> document(key, body)).toList());
        Query query = Query.where(Filter.EVERYTHING);
        Expect.same("the first page", 4, store.find(table, query).items().size());
        Expect.same("all pages", keys, pagedKeys(store, table, query, () -> {}));
    }

    private void pagesUnderWrites() {
        List<Document> unchanged =
                IntStream.range(0, 40).mapToObj(i -> numbered("same" + i, i)).toList();
        Table table = filled(
                store, Table.named("paging").orderedBy("at").searchableBy("n").withTextIn("at"), unchanged);
        AtomicInteger written = new AtomicInteger();
        Runnable write = () -> {
            int next = written.incrementAndGet();
            store.insert(table, List.of(numbered("other" + next, next)));
            if (next % 2 == 0) {
                store.delete(table, Map.of("other" + (next - 1), 1L));
            }
        };
        for (Sort sort : List.of(Sort.descending("at"), Sort.ascending("n"))) {
            Query query = Query.where(new Phrase("day")).sortedBy(sort).limitedTo(7);
            List<String> met = pagedKeys(store, table, query, write);
            Expect.same(
                    sort,
                    Fixtures.keys(unchanged).stream().sorted().toList(),
                    met.stream().filter(key -> key.startsWith("same")).sorted().toList());
        }
    }

    private void refusesMalformed() {
        Table table =
                filled(store, Table.named("refusals").orderedBy("at"), List.of(numbered("a", 1), numbered("b", 2)));
        Query up = Query.where(Filter.EVERYTHING).sortedBy(Sort.ascending("at")).limitedTo(1);
        String cursor = store.find(table, up).nextCursor();
        for (Query query : List.of(
                up.sortedBy(Sort.descending("at")).after(cursor),
                up.after(cursor + "A"),
                up.after("?"),
                Query.where(new Filter.Matches(Path.of("at"), "(")),
                Query.where(new Filter.Like(Path.of("at"), "a\\")))) {
            QueryRefusedException refusal = Expect.failure(QueryRefusedException.class, () -> store.find(table, query));
            Expect.same(query, Reason.MALFORMED, refusal.reason());
        }
    }

    private void stopsSlowSearches() {
        String body = "{'md':" + numbersBelow(200) + "}";
        Table table = filled(
                store,
                Table.named("slow").searchableBy("md"),
                IntStream.range(0, 300).mapToObj(i -> document("k" + i, body)).toList());
        Path array = Path.of("md");
        Value sum = new Value.Call(Operation.ADD, List.of(new Path(1, List.of()), new Path(2, List.of())));
        Value product = new Value.Call(Operation.MULTIPLY, List.of(sum, new Path(3, List.of())));
        Filter never = new Filter.Compare(product, Comparison.LESS, Literal.of(0));
        Filter cubic = new Filter.Any(array, new Filter.Any(array, new Filter.Any(array, never)));
        try (Store impatient = withOneSecondLimit.get()) {
            QueryRefusedException refusal =
                    Expect.failure(QueryRefusedException.class, () -> impatient.count(table, cubic));
            Expect.same("the reason", Reason.TOO_COSTLY, refusal.reason());
        }
    }

    private static Document numbered(String key, int number) {
        return document(key, "{'at':'day " + "1".repeat(number % 5) + "','n':" + number % 3 + "}");
    }

    private static List<Integer> numbersBelow(int end) {
        return IntStream.range(0, end).boxed().toList();
    }
}
