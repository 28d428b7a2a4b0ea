package dev.cairn.e2e.release;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Folders;
import dev.cairn.json.Json;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;

/** The backup of a small installation of one release, and what that release answered once it was restored. */
record Snapshot(Path folder) {
    static final Path ALL = Folders.CHECKOUT.resolve("tests/releases");

    /** What a backup takes from a data folder besides the store. */
    static final List<String> BESIDE_THE_STORE = List.of("admin.key", "service.secret", "files");

    private static final String CENTURY = "P36500D";

    /** What lets things be kept is set to a century, so that a snapshot gives the same answers in any year. */
    static Map<String, String> settings(StandIns standIns) {
        Map<String, String> settings = new HashMap<>(standIns.settings());
        Stream.of(
                        "TRASH_KEPT_FOR",
                        "FILES_UPLOADS_KEPT_FOR",
                        "FILES_REMOVED_KEPT_FOR",
                        "LIFETIMES_IDLE_SESSION",
                        "LIFETIMES_BROWSER_SESSION",
                        "LIFETIMES_SIGNING_KEY")
                .forEach(name -> settings.put("CAIRN_" + name, CENTURY));
        return settings;
    }

    static void copyAllButTheStore(Path from, Path to) throws IOException {
        for (String part : BESIDE_THE_STORE) {
            try (Stream<Path> paths = Files.walk(from.resolve(part))) {
                for (Path file : paths.filter(Files::isRegularFile).toList()) {
                    Path copy = to.resolve(from.relativize(file));
                    Files.createDirectories(copy.getParent());
                    Files.copy(file, copy);
                }
            }
        }
    }

    Path dump() {
        return folder.resolve("store.dump");
    }

    Path answers() {
        return folder.resolve("answers.jsonl");
    }

    static List<Snapshot> all() throws IOException {
        try (Stream<Path> folders = Files.list(ALL)) {
            return folders.filter(Files::isDirectory)
                    .sorted()
                    .map(Snapshot::new)
                    .toList();
        }
    }

    /** The chores would delete tasks and idempotency keys, whose time cannot be set. */
    static Cairn unstartedWithoutChores(StandIns standIns) {
        Map<String, String> settings = settings(standIns);
        settings.put("QUARKUS_SCHEDULER_ENABLED", "false");
        return Cairn.unstarted(settings);
    }

    Path file(PublicInterface described) {
        return folder.resolve(described.name().toLowerCase(Locale.ROOT) + ".txt");
    }

    Cairn restore(StandIns standIns) throws IOException {
        Cairn cairn = unstartedWithoutChores(standIns);
        cairn.store("restore", dump()).succeeds();
        copyAllButTheStore(folder, cairn.folder());
        cairn.start();
        return cairn;
    }

    void assertNoTableIsEmpty() throws IOException {
        try (InputStream in = new GZIPInputStream(Files.newInputStream(dump()))) {
            List<JsonNode> tables = new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .map(Json::parse)
                    .filter(line -> line.has("documents"))
                    .toList();
            assertThat(tables)
                    .extracting(table -> table.path("service").asText())
                    .contains("auth", "schema", "data");
            assertThat(tables)
                    .as("the tables of which Examples makes no entity")
                    .filteredOn(table -> table.path("documents").asInt() == 0)
                    .isEmpty();
        }
    }

    @Override
    public String toString() {
        return folder.getFileName().toString();
    }
}
