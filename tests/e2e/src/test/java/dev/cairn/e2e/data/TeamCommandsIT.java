package dev.cairn.e2e.data;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.User;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A lab's day at the terminal. Each command costs a JVM, so each test tells one whole story. */
class TeamCommandsIT {
    private final User ada = Cairn.shared().newUser();
    private final User bob = Cairn.shared().newUser();

    @Test
    void aGroupIsGivenACollectionOfAProject() {
        String samples = "p:" + ada.name() + ":samples";
        run(ada, "project", "create", ada.name());
        run(ada, "collection", "create", "Samples", "--parent", "p:" + ada.name() + ":root", "--alias", "samples");
        ada.post("/v1/records", Map.of("title", "Quartz", "alias", "quartz", "collection", samples))
                .expect(201);
        String group =
                run(ada, "group", "create", "Students", "--project", ada.name()).strip();
        run(ada, "group", "add", "Students", bob.name());

        run(ada, "share", "grant", samples, group, "reader");

        assertThat(run(bob, "tree", samples)).isEqualTo("Samples/  (samples)\n└── Quartz  (quartz)\n");
        assertThat(run(ada, "share", "why", "p:" + ada.name() + ":quartz", bob.name()))
                .contains(" is reader.", group);
        run(ada, "share", "revoke", samples, group);
        bob.cli("ls", samples).fails();
    }

    @Test
    void aCollectionIsHandedOverWithItsRecords() {
        ada.post("/v1/collections", Map.of("title", "Box", "alias", "box")).expect(201);
        ada.post("/v1/records", Map.of("title", "Scan", "alias", "scan", "collection", "box"))
                .expect(201);

        run(ada, "transfer", "box", "--owner", bob.name());

        assertThat(bob.get("/v1/records/scan").string("/owner")).isEqualTo(bob.name());
        assertThat(bob.post("/v1/records/scan/transfer", Map.of("owner", ada.name()))
                        .string("/owner"))
                .isEqualTo(ada.name());
    }

    @Test
    void aSlipIsUndone() {
        ada.post("/v1/collections", Map.of("title", "Box", "alias", "box")).expect(201);
        ada.post("/v1/records", Map.of("title", "Right", "alias", "run", "collection", "box"))
                .expect(201);
        ada.patch("/v1/records/run", Map.of("title", "Wrong")).expect(200);
        run(ada, "collection", "delete", "box");
        assertThat(run(ada, "trash", "list")).contains("Box");

        run(ada, "trash", "restore", "box");
        assertThat(run(ada, "record", "diff", "run", "--from", "1"))
                .containsSubsequence("/title", "\"Right\"", "\"Wrong\"");
        run(ada, "record", "revert", "run", "1");

        assertThat(run(ada, "ls", "box")).contains("Right");
        assertThat(run(ada, "record", "history", "run"))
                .containsSubsequence("reverted", "restored", "trashed", "updated", "created");
    }

    @Test
    void aWarningOnASourceShowsOnAFigureWhoseLineageIsDrawn() {
        ada.post(
                        "/v1/records/batch",
                        Map.of(
                                "records",
                                List.of(
                                        derived("lamp"),
                                        derived("a", "lamp"),
                                        derived("b", "lamp"),
                                        derived("figure", "a", "b"))))
                .expect(200);

        run(ada, "note", "add", "lamp", "It drifted", "--kind", "warning");

        assertThat(run(ada, "record", "view", "figure")).contains("It drifted");
        assertThat(run(ada, "lineage", "figure").replaceAll(" \\(r_\\w+\\)", "").replaceAll("─ [ab] ", "─ x "))
                .isEqualTo("""
            figure
            Sources
            ├── x  derivedFrom
            │   └── lamp  derivedFrom
            └── x  derivedFrom
                └── lamp  derivedFrom, as above
            """);
        assertThat(run(ada, "lineage", "a", "--format", "dot"))
                .startsWith("digraph")
                .contains("label=\"lamp\"");
    }

    private static Map<String, Object> derived(String name, String... sources) {
        return Map.of(
                "title",
                name,
                "alias",
                name,
                "links",
                Stream.of(sources)
                        .map(source -> Map.of("type", "derivedFrom", "target", source))
                        .toList());
    }

    private static String run(User user, String... arguments) {
        return user.cli(arguments).succeeds().out();
    }
}
