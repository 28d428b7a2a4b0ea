package dev.cairn.data.files;

import static dev.cairn.data.Lab.assertRefused;
import static java.util.Objects.requireNonNullElse;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.data.Lab;
import dev.cairn.data.model.FilePath;
import dev.cairn.data.model.Role;
import dev.cairn.data.records.RecordReply;
import dev.cairn.data.search.SearchRequest;
import dev.cairn.json.Json;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Finding records by their files, and files by either spelling of their names. */
class FileSearchTest {
    private static final String COMPOSED = "M\u00fcller";
    private static final String DECOMPOSED = "Mu\u0308ller";

    private final Lab lab = Lab.shared();
    private final Caller ada = Lab.newUser();
    private final String scan = lab.record(ada, "scan");
    private Replica here;
    private FileItem frame;

    @BeforeEach
    void putFiles(@TempDir Path folder) {
        here = new Replica(lab, folder, Duration.ZERO);
        lab.record(ada, "empty");
        frame = here.put(ada, scan, "raw/frame_0042.h5", 30);
        here.put(ada, scan, DECOMPOSED + ".txt", 5);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        files[*].path == "raw/frame_0042.h5"                  | scan
        files.path endsWith ".h5" and files.size < 10         | scan
        any(files, @.path like "%.h5" and @.size < 10)        |
        any(files, @.path like "%.h5" and @.size == 30)       | scan
        files.path == "M\u00fcller.txt"                       | scan
        any(files, @.path in ["Mu\u0308ller.txt"])            | scan
        files.checksum == "SHA"                               | scan
        any(files, @.sha256 == "sha256:SHA")                  | scan
        length(files) == 2                                    | scan
        not exists(files[*])                                  | empty
        """)
    void whereTestsFiles(String where, String titles) {
        assertThat(String.join(
                        " ", lab.titles(ada, where.replace("SHA", frame.sha256().toUpperCase(Locale.ROOT)))))
                .isEqualTo(requireNonNullElse(titles, ""));
    }

    @Test
    void textFindsANameUntilTheFileIsRemoved() {
        assertThat(withText(ada, "frame_0042.h5 muller")).containsExactly("scan");

        here.files.remove(ada, scan, new FilePath(frame.path()), FileCondition.NONE);

        assertThat(withText(ada, "frame_0042.h5")).isEmpty();
    }

    @Test
    void onlyThoseWhoMayListFilesFindByThem() {
        Caller bob = Lab.newUser();
        lab.share(ada, scan, bob, Role.VIEWER);
        assertThat(withText(bob, "frame*")).isEmpty();
        assertThat(withText(bob, "scan -frame")).containsExactly("scan");
        assertThat(lab.titles(bob, "files.size == 30 or length(files) > 0")).isEmpty();
        assertThat(lab.titles(bob, "files.size != 30")).containsExactly("scan");
        assertRefused(
                ErrorCode.MALFORMED,
                () -> lab.search.run(
                        bob, Json.convert(Map.of("facets", List.of("files[*].path")), SearchRequest.class)));

        lab.share(ada, scan, bob, Role.READER);

        assertThat(withText(bob, "frame*")).containsExactly("scan");
        assertThat(lab.titles(bob, "files.size == 30")).containsExactly("scan");
    }

    @Test
    void aFieldThatFilesLackIsRefused() {
        assertRefused(ErrorCode.MALFORMED, () -> lab.titles(ada, "files.name == 'a'"))
                .hasMessageContaining("path, size");
    }

    @Test
    void theOtherSpellingOfANameIsTheSameFile() throws IOException {
        assertThat(here.read(ada, scan, COMPOSED + ".txt")).isEqualTo(Replica.bytes(5));

        here.put(ada, scan, COMPOSED + ".txt", 7);
        assertThat(here.paths(ada, scan)).containsExactly(DECOMPOSED + ".txt", frame.path());
        assertThat(lab.read(ada, scan).size()).isEqualTo(37);

        here.files.remove(ada, scan, new FilePath(COMPOSED + ".txt"), FileCondition.NONE);
        assertThat(here.paths(ada, scan)).containsExactly(frame.path());
    }

    @Test
    void aFolderKeepsItsFirstSpelling() throws IOException {
        here.put(ada, scan, COMPOSED + "/" + DECOMPOSED, 1);
        here.put(ada, scan, DECOMPOSED + "/b", 2);

        assertThat(here.paths(ada, scan))
                .contains(COMPOSED + "/" + DECOMPOSED, COMPOSED + "/b")
                .hasSize(4);
        assertThat(here.read(ada, scan, DECOMPOSED + "/" + COMPOSED)).isEqualTo(Replica.bytes(1));
        assertRefused(ErrorCode.CONFLICT, () -> here.put(ada, scan, DECOMPOSED, 1));
    }

    private List<String> withText(Caller user, String text) {
        return lab.findAll(user, Json.convert(Map.of("text", text), SearchRequest.class)).stream()
                .map(RecordReply::title)
                .toList();
    }
}
