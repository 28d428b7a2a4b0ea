package dev.cairn.e2e.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Command;
import dev.cairn.e2e.harness.TestData;
import dev.cairn.e2e.harness.User;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Published sheets and sidecars, as their authors saved them. */
class ImportCorporaIT {
    private final User user = Cairn.shared().newUser();

    @Test
    void everyRowOfTheSheetsBecomesARecord() throws IOException {
        Path sheets = TestData.path("corpora/bids/sheets");
        Path[] files = {
            sheets.resolve("ds000117-participants.tsv"),
            sheets.resolve("ds000221-participants.tsv"),
            sheets.resolve("ds000248-participants.tsv"),
            TestData.path("corpora/nfcore-rnaseq/sheets/samplesheet.csv")
        };
        long rows = 0;
        for (Path file : files) {
            rows += Files.readAllLines(file).size() - 1;
        }

        user.cli(Stream.concat(Stream.of("import"), Stream.of(files).map(Path::toString))
                        .toArray(String[]::new))
                .succeeds();

        assertThat(count("exists(md.participant_id) or exists(md.sample)")).isEqualTo(rows);
        assertThat(count("title == 'sub-01' and md.age == 31 and md.first_ses == 'meg'"))
                .isOne();
        assertThat(count("title == 'sub-010001' and md['age (5-year bins)'] == '55-60'"))
                .isOne();
        assertThat(count("md.participant_id == 'sub-01' and md.hand == 'n/a'")).isOne();
    }

    @Test
    void irregularSidecarsAreRefusedWithTheCauseAndPosition() {
        Command.Run run = user.cli(
                        "import", TestData.path("corpora/bids/irregular").toString())
                .fails();

        assertThat(run.out()).isEqualTo("Imported 0 records.\n");
        assertThat(run.err().lines().limit(3))
                .satisfiesExactly(
                        line -> assertThat(line).contains("ds000117", "duplicate key", ", column "),
                        line -> assertThat(line).contains("GRE.json:16:", "'ND'", "(line 16, column "),
                        line -> assertThat(line).contains("eeg.json:6:", "duplicate key 'SoftwareFilters'"));
    }

    private long count(String where) {
        return user.post("/v1/search", Map.of("where", where, "collection", "root", "count", true))
                .expect(200)
                .at("/count")
                .asLong();
    }
}
