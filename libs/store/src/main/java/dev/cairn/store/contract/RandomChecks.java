package dev.cairn.store.contract;

import static java.util.stream.Collectors.toMap;

import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.Store;
import dev.cairn.store.Table;
import dev.cairn.store.contract.Contract.Check;
import dev.cairn.store.evaluation.Scalars;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Value.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Random searches over awkward documents, each compared with {@link Reference}. */
record RandomChecks(Store store) {
    private static final int DOCUMENTS = 120;
    private static final int SEARCHES = 400;

    List<Check> all() {
        return List.of(new Check(
                "random filters, sorts and facets over awkward documents agree with a plain evaluation",
                () -> run(1, SEARCHES)));
    }

    void run(long seed, int searches) {
        Awkward random = new Awkward(seed);
        List<Reference> documents = IntStream.range(0, DOCUMENTS)
                .mapToObj(i -> new Reference(Awkward.key(i), random.document()))
                .toList();
        Table table = Fixtures.filled(
                store,
                Awkward.table("awkward" + seed),
                documents.stream()
                        .map(document -> new Document(document.key(), 1, JsonText.of(document.body())))
                        .toList());
        Filter everyKey = Filter.keyIn(documents.stream().map(Reference::key).toList());
        int partial = 0;
        for (int i = 0; i < searches; i++) {
            Filter filter = random.filter();
            List<Reference> matches = documents.stream()
                    .filter(document -> document.matches(filter))
                    .toList();
            Expect.same(filter, (long) matches.size(), store.count(table, filter));
            Expect.same(filter, !matches.isEmpty(), store.anyMatch(table, filter));
            Query query = new Query(filter, random.order(), i % 4 == 0 ? 11 : DOCUMENTS, null);
            Expect.same(
                    query,
                    ReferenceOrder.sortedKeys(matches, query.order()),
                    Fixtures.pagedKeys(store, table, query, () -> {}));
            if (i % 4 == 1) {
                Path path = random.path(0);
                Expect.same(path, ReferenceOrder.facets(matches, path, 8), store.facet(table, filter, path, 8));
            }
            if (i % 4 == 2) {
                Path path = random.path(0);
                Map<String, String> strings = matches.stream()
                        .filter(match -> match.at(path).isTextual())
                        .collect(toMap(
                                Reference::key,
                                match -> Scalars.seen(match.at(path).textValue())));
                Expect.same(path, strings, store.strings(table, Filter.and(filter, everyKey), path));
            }
            partial += matches.isEmpty() || matches.size() == DOCUMENTS ? 0 : 1;
        }
        Expect.that(partial > searches / 3, "only " + partial + " of the filters told documents apart");
    }
}
