package dev.cairn.store.arango;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.Store;
import dev.cairn.store.Table;
import dev.cairn.store.TestStores;
import dev.cairn.store.contract.Awkward;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Query;
import dev.cairn.store.spi.Lookups;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BucketsTest {
    @Test
    void eachListOfTermsLeadsToEveryMatchThatPostgresFinds() {
        Awkward random = new Awkward(5);
        Table table = Awkward.table("awkward");
        List<Document> documents = IntStream.range(0, 100)
                .mapToObj(i -> new Document("k" + i, 1, JsonText.of(random.document())))
                .toList();
        Store postgres = TestStores.fresh();
        postgres.define(table);
        postgres.insert(table, documents);
        Map<String, JsonNode> indexed = new HashMap<>();
        documents.forEach(document ->
                indexed.put(document.key(), Envelopes.wrap(table, document).path("terms")));
        int checked = 0;
        for (int i = 0; i < 500; i++) {
            Filter filter = random.filter();
            for (Set<String> terms : Buckets.alternatives(Lookups.of(filter))) {
                for (Document match :
                        postgres.find(table, Query.where(filter).limitedTo(100)).items()) {
                    assertThat(indexed.get(match.key()).valueStream().anyMatch(term -> terms.contains(term.asText())))
                            .as("%s finds %s", filter, match)
                            .isTrue();
                    checked++;
                }
            }
        }
        assertThat(checked).isGreaterThan(1000);
    }
}
