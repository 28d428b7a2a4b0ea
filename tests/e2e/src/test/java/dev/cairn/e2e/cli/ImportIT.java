package dev.cairn.e2e.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Command;
import dev.cairn.e2e.harness.User;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ImportIT {
    private final User user = Cairn.shared().newUser();

    @Test
    void reportsEachRefusedLineAndStoresTheRest() {
        String schema = user.name() + "-run";
        user.post("/v1/schemas", """
                {"name": "%s", "definition": {"properties": {"t": {"type": "number"}}}}""".formatted(schema)).expect(201);

        Command.Run run = user.cli("import", "-", "--schema", schema).stdin("""
                {"title": "first", "metadata": {"t": 1}}
                {"title": "not JSON", "metadata": {"t": NaN}}
                {"title": "unknown field", "metdata": {}}
                {"title": "fails its schema", "metadata": {"t": "hot"}}
                {"title": "last", "metadata": {"t": 2}}
                """).fails();

        assertThat(run.err()).containsSubsequence(":2: ", "NaN", ":3: ", "metdata", ":4: ", "/t", "3 were refused");
        assertThat(run.out()).isEqualTo("Imported 2 records.\n");
        assertThat(titles()).containsExactly("first", "last");
    }

    @Test
    void aRecordCanLinkToOneEarlierInTheFile() {
        user.cli("import", "-").stdin("""
                [{"title": "sample", "alias": "sample"},
                 {"title": "scan", "alias": "scan", "links": [{"type": "derivedFrom", "target": "sample"}]},
                 {"title": "fit", "alias": "fit", "links": [{"type": "derivedFrom", "target": "scan"}]}]
                """).succeeds();

        assertThat(user.get("/v1/records/fit").each("/links", "target"))
                .containsExactly(user.get("/v1/records/scan").string("/id"));
    }

    @Test
    void aMistypedFileNameStopsItBeforeAnythingIsStored() {
        Command run = user.cli("import", "-", "missing.jsonl").stdin("{\"title\": \"first\"}");

        assertThat(run.fails().err()).contains("missing.jsonl: no such file");
        assertThat(titles()).isEmpty();
    }

    @Test
    void aServerThatRefusesEverythingStopsItAndSaysWhere() {
        Command run = user.withToken("cairn_wrong").cli("import", "-").stdin("{\"title\": \"t\"}\n".repeat(9000));

        assertThat(run.fails().err()).contains("HTTP 401", "Nothing was sent from standard input:3001 on");
    }

    private List<String> titles() {
        return user.post("/v1/search", Map.of("sort", List.of("title")))
                .expect(200)
                .each("/items", "title");
    }
}
