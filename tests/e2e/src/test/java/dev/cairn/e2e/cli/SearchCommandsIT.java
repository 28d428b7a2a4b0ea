package dev.cairn.e2e.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.e2e.harness.Cairn;
import dev.cairn.e2e.harness.Response;
import dev.cairn.e2e.harness.User;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Statistics, highlights, completion and the index, by REST and on the command line. */
class SearchCommandsIT {
    private final User ada = Cairn.shared().newUser();

    @BeforeEach
    void fill() {
        List<Object> records =
                List.of(scan("Annealed film", "XRD", 1), scan("Powder", "XRD", 2), scan("Foil", "XAS\033[2J", 9));
        ada.post("/v1/records/batch", Map.of("records", records)).expect(200);
    }

    @Test
    void statisticsComeWithAHistogramAndGroups() {
        String shown = ada.cli("stats", "md.energy", "--tag", "mine", "--by", "md.method", "--bins", "2")
                .succeeds()
                .out();

        assertThat(shown.lines().map(line -> line.replaceAll(" +", " ")))
                .containsSubsequence(
                        "3 1 2 4 9 12",
                        "0 to 5 2 " + "█".repeat(40),
                        "5 to 10 1 " + "█".repeat(20),
                        "XRD 2 1 1.5 1.5 2 3 █·",
                        "XAS\\u001b[2J 1 9 9 9 9 9 ·█");
    }

    @Test
    void aGridCountsOnlyTheMatches() {
        var grid = ada.cli("stats", "md.energy", "md.energy < 5", "--tag", "mine", "--against", "size", "--json");

        assertThat(grid.succeeds()
                        .json()
                        .at("/counts/0")
                        .valueStream()
                        .mapToInt(count -> count.asInt())
                        .sum())
                .isEqualTo(2);
    }

    @Test
    void highlightsMarkTheWordsThatWereFound() {
        assertThat(ada.cli("search", "--text", "anneal*", "--highlight")
                        .succeeds()
                        .out())
                .contains("title: «Annealed» film");
    }

    @Test
    void valuesAreCompletedWithinASearch() {
        Response values = ada.get("/v1/values?field=md.method&prefix=X&text=powder&tag=mine&tag=scan");

        assertThat(values.at("/items")).hasToString("[{\"value\":\"XRD\",\"count\":1}]");
        assertThat(ada.cli("query", "values", "title", "--prefix", "Pow")
                        .succeeds()
                        .out())
                .contains("Powder")
                .doesNotContain("Foil");
        ada.get("/v1/values").expectProblem(400, "malformed");
    }

    @Test
    void fieldsAreListedWithinASearch() {
        Response fields = ada.get("/v1/fields?text=powder&tag=mine&tag=scan");

        assertThat(fields.each("/items", "path")).containsExactly("md.energy", "md.method");
        assertThat(fields.at("/examined").asInt()).isOne();
        assertThat(ada.cli("query", "fields", "--tag", "other", "--tag", "mine", "--json")
                        .succeeds()
                        .out())
                .isEmpty();
    }

    @Test
    void anAdminVerifiesTheIndexAndSeesItsState() {
        User admin = ada.cairn().admin();

        assertThat(admin.cli("index", "verify").succeeds().err()).contains("agrees with the store");
        assertThat(admin.cli("index", "status").succeeds().out()).containsPattern("state +ready");
    }

    private static Object scan(String title, String method, int energy) {
        return Map.of(
                "title",
                title,
                "tags",
                List.of("mine", "scan"),
                "metadata",
                Map.of("method", method, "energy", energy));
    }
}
