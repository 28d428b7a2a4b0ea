package dev.cairn.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.contract.Awkward;
import dev.cairn.store.query.Filter;
import dev.cairn.store.spi.Lookup;
import dev.cairn.store.spi.Lookups;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** The planner uses only the parts of a lookup that pay. This tries every part, whatever it costs. */
class LookupTest {
    @Test
    void theIndexNeverLosesAMatch() {
        PostgresStore store = TestServer.store("lookups");
        Schema schema = new Schema("cairn_lookups", "pg_unicode_fast");
        Table table = Awkward.table("awkward");
        Awkward random = new Awkward(2);
        store.define(table);
        store.insert(
                table,
                IntStream.range(0, 150)
                        .mapToObj(i -> new Document("k" + i, 1, JsonText.of(random.document())))
                        .toList());
        Sample sample = store.run(session -> Sample.take(session, schema.table(table)));
        long found = 0;
        for (int i = 0; i < 1000; i++) {
            Filter filter = random.filter();
            Lookup lookup = Lookups.of(filter);
            if (!lookup.equals(Lookup.EVERYTHING)) {
                Sql count = Sql.of(
                        "SELECT count(*) FROM ? WHERE ? AND ?",
                        schema.table(table),
                        TermQuery.condition(i % 2 == 0 ? lookup : sample.rounded(lookup)),
                        FilterSql.test(new ValueSql(schema, table), filter));
                Sql scan = Sql.of(
                        "SELECT count(*) FROM ? WHERE ?",
                        schema.table(table),
                        FilterSql.test(new ValueSql(schema, table), filter));
                long matches = number(store, scan);
                assertThat(number(store, count)).as("%s", filter).isEqualTo(matches);
                found += matches;
            }
        }
        assertThat(found).isGreaterThan(5000);
    }

    private static long number(PostgresStore store, Sql sql) {
        return store.run(session -> session.query(sql, row -> row.getLong(1))).get(0);
    }
}
