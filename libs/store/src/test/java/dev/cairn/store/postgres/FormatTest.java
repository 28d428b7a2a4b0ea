package dev.cairn.store.postgres;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.store.Document;
import dev.cairn.store.Table;
import dev.cairn.store.migration.Migrations;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Query;
import dev.cairn.store.query.Value.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** A table as release 0.1.0 laid it out. */
class FormatTest {
    private static final Table NOTES = Table.named("notes").orderedBy("at").searchableBy("kind");
    private static final Document NOTE = new Document("a", 3, JsonText.parse("{\"at\":\"1\",\"kind\":\"warning\"}"));

    private final String service = "format" + UUID.randomUUID().toString().substring(0, 8);
    private final Schema schema = new Schema("cairn_" + service);
    private final Sql notes = schema.table(NOTES);
    private final PostgresStore store = TestServer.store(service);

    @BeforeEach
    void layOut() {
        run(Sql.of(
                "CREATE TABLE ? (key text COLLATE \"C\" PRIMARY KEY, revision bigint NOT NULL, fields jsonb NOT NULL,"
                        + " terms tsvector NOT NULL, body text NOT NULL)",
                notes));
        run(Sql.of("CREATE INDEX \"notes$terms\" ON ? USING gin (terms)", notes));
        run(Sql.of("CREATE INDEX \"notes$order0\" ON ? ((fields ->> 'at'), key)", notes));
        run(Sql.of("CREATE INDEX of_the_operator ON ? (revision)", notes));
        run(Sql.of("INSERT INTO ? VALUES ('notes', 1, ?)", schema.member("$tables"), Json.write(NOTES)));
        insertAsTheReleaseDoes(NOTE);
    }

    @Test
    void isReadInKeyOrderAsItIs() {
        assertThat(store.find(NOTES, Query.where(Filter.EVERYTHING)).items()).containsExactly(NOTE);
    }

    @Test
    void isUpgradedThoughNoMigrationIsPending() {
        Migrations.apply(store, List.of());

        Filter both = Filter.and(Path.of("kind").is("warning"), Path.of("at").is("1"));
        for (Filter filter : List.of(Path.of("kind").is("warning"), both)) {
            assertThat(store.find(NOTES, Query.where(filter)).items()).containsExactly(NOTE);
        }
        assertThat(names("SELECT indexname FROM pg_indexes WHERE schemaname = ? AND tablename = 'notes'"))
                .containsExactlyInAnyOrder("notes_pkey", "notes$labels", "notes$order0", "of_the_operator");
        assertThat(
                        names(
                                "SELECT column_name FROM information_schema.columns WHERE table_schema = ? AND table_name = 'notes'"))
                .containsExactlyInAnyOrder("key", "revision", "body", "labels", "sorted");
    }

    @Test
    void cannotBeWrittenByTheReleaseAfterwards() {
        Migrations.apply(store, List.of());

        assertThatThrownBy(() -> insertAsTheReleaseDoes(new Document("b", 1, NOTE.body())))
                .hasMessageContaining("PostgreSQL refused");
        assertThatThrownBy(() -> run(Sql.of("UPDATE ? SET revision = 4, fields = '{}', terms = ''", notes)))
                .hasMessageContaining("PostgreSQL refused");
    }

    private void insertAsTheReleaseDoes(Document document) {
        String body = document.body().toString();
        run(Sql.of(
                "INSERT INTO ? SELECT ?, ?, ?::jsonb, ''::tsvector, ?",
                notes,
                document.key(),
                document.revision(),
                body,
                body));
    }

    private List<String> names(String select) {
        return store.run(session -> session.query(Sql.of(select, schema.name()), row -> row.getString(1)));
    }

    private void run(Sql sql) {
        store.run(session -> session.update(sql));
    }
}
