package dev.cairn.e2e.release;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Folders;
import dev.cairn.json.Json;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Writes this version's snapshot. It runs only when it is asked for by name; see docs/compatibility.md. */
class MakeSnapshot {
    private final Snapshot release = new Snapshot(Snapshot.ALL.resolve(System.getProperty("cairn.version")));

    @Test
    void ofTheInterfaces() throws Exception {
        Files.createDirectories(release.folder());
        for (PublicInterface described : PublicInterface.values()) {
            Files.write(release.file(described), described.today().lines());
        }
    }

    /** {@code .ci/checks/upgrade.sh} runs this in a release's sources, and takes the folder of {@code original}. */
    @Test
    void ofThisVersion() throws IOException {
        Snapshot made = new Snapshot(Folders.scratch("snapshot"));
        List<Question> questions = new ArrayList<>();
        try (StandIns standIns = new StandIns()) {
            Cairn original = Cairn.unstarted(Snapshot.settings(standIns));
            Files.createDirectories(original.folder());
            Files.writeString(original.folder().resolve("admin.key"), "cairn_" + example("admin-key"));
            Files.writeString(original.folder().resolve("service.secret"), example("service-secret"));
            try (original) {
                original.start();
                new CatalogueExamples(original, questions).make();
                new SignInExamples(original, questions).make();
            }
            original.store("dump", made.dump()).succeeds();
            Snapshot.copyAllButTheStore(original.folder(), made.folder());
            made.assertNoTableIsEmpty();

            try (Cairn restored = made.restore(standIns)) {
                Files.write(
                        made.answers(),
                        questions.stream()
                                .map(question -> Json.write(question.answeredBy(restored)))
                                .toList());
            }
        }
        keep(made, release);
    }

    private static void keep(Snapshot made, Snapshot kept) throws IOException {
        for (Path old : List.of(kept.dump(), kept.answers())) {
            Folders.delete(old);
        }
        Snapshot.BESIDE_THE_STORE.forEach(part -> Folders.delete(kept.folder().resolve(part)));
        Snapshot.copyAllButTheStore(made.folder(), kept.folder());
        Files.copy(made.dump(), kept.dump());
        Files.copy(made.answers(), kept.answers());
    }

    /** Of the length that a real one has, and refused outside {@code cairn up}. */
    private static String example(String name) {
        return ("example-" + name + "-".repeat(43)).substring(0, 43) + "\n";
    }
}
