package dev.cairn.e2e.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Command;
import dev.cairn.e2e.harness.User;
import java.util.Map;
import org.junit.jupiter.api.Test;

class RecordCommandsIT {
    private final User user = Cairn.shared().newUser();

    @Test
    void createsFromStandardInputAndShowsTheRecordAsSent() {
        String id = user.cli("record", "create", "Run 7", "--tag", "xrd", "--metadata", "-")
                .stdin("{\"z\": 1e2, \"a\": 1.50}")
                .succeeds()
                .out()
                .strip();

        assertThat(user.cli("record", "view", id).succeeds().out())
                .containsSubsequence(id, "Run 7", "xrd", "\"z\": 1e2", "\"a\": 1.50");
    }

    @Test
    void mergesMetadataUnlessToldToReplaceIt() {
        create("run", Map.of("a", 1));

        user.cli("record", "update", "run", "--metadata", "{\"b\": 2}").succeeds();
        assertThat(user.get("/v1/records/run").at("/metadata")).hasToString("{\"a\":1,\"b\":2}");

        user.cli("record", "update", "run", "--metadata", "{\"c\": null}", "--replace")
                .succeeds();
        assertThat(user.get("/v1/records/run").at("/metadata")).hasToString("{\"c\":null}");
    }

    @Test
    void aRefusalShowsItsCodeAndCorrelationId() {
        create("run", Map.of());

        Command stale = user.cli("record", "update", "run", "--title", "New", "--if-revision", "9");

        assertThat(stale.fails().err()).contains("HTTP 412 stale, correlation id ");
    }

    @Test
    void linksUnlinksAndDeletes() {
        String run = create("run", Map.of());
        create("fit", Map.of());

        user.cli("record", "link", "fit", "derivedFrom", "run").succeeds();
        assertThat(user.get("/v1/records/fit").each("/links", "target")).containsExactly(run);

        user.cli("record", "unlink", "fit", "derivedFrom", "run").succeeds();
        assertThat(user.get("/v1/records/fit").json().path("links")).isEmpty();

        user.cli("record", "delete", "fit").succeeds();
        user.get("/v1/records/fit").expect(404);
    }

    @Test
    void searchSortsLimitsAndShowsChosenColumns() {
        for (int energy = 1; energy <= 3; energy++) {
            create("run-" + energy, Map.of("beam", Map.of("e.kev", energy)));
        }
        String path = "md.beam[\"e.kev\"]";

        Command.Run search = user.cli("search", "--sort", "-" + path, "--limit", "2", "--columns", "title," + path)
                .succeeds();

        assertThat(search.out()).isEqualTo("TITLE  " + path + "\nrun-3  3\nrun-2  2\n");
        assertThat(search.err()).contains("--all");
    }

    @Test
    void textBeyondAsciiSurvivesTheCLocale() {
        user.cli("record", "create", "Å 試料").env("LC_ALL", "C").succeeds();

        Command search = user.cli("search", "title == 'Å 試料'", "--columns", "title");

        assertThat(search.env("LC_ALL", "C").succeeds().out()).isEqualTo("TITLE\nÅ 試料\n");
    }

    private String create(String name, Map<String, ?> metadata) {
        return user.post("/v1/records", Map.of("title", name, "alias", name, "metadata", metadata))
                .expect(201)
                .string("/id");
    }
}
