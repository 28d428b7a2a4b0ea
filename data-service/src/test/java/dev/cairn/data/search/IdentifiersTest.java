package dev.cairn.data.search;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.data.Lab;
import dev.cairn.data.records.RecordReply;
import dev.cairn.json.Json;
import dev.cairn.platform.identity.Caller;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Text search finds a name or a number however it is usually written. */
class IdentifiersTest {
    private static final Lab LAB = Lab.shared();
    private static final Caller ADA = Lab.newUser();

    @BeforeAll
    static void store() {
        LAB.record(
                ADA, "a", "'metadata':{'what':'IL6 levels by RNAseq in SARS-CoV-2','doi':'10.5555/Ab.12','run':48213}");
        LAB.record(
                ADA,
                "b",
                "'metadata':{'what':'IL-6 levels by RNA-seq in SARSCoV2','doi':'https://doi.org/10.5555/ab.12'}");
        LAB.record(ADA, "c", "'metadata':{'what':'IL16 and IL\u20136a, Fe2O3, 1-2','runs':[7.0,48213.5]}");
        LAB.createAll(ADA, List.of(Lab.json("{'title':'d','alias':'wafer-77'}")));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        IL6                               | a b
        il-6                              | a b
        "IL 6 levels"                     | a b
        IL6a                              | c
        RNAseq                            | a b
        rna-seq                           | a b
        SARS-CoV2                         | a b
        SARSCoV2                          | a b
        10.5555/ab.12                     | a b
        https://doi.org/10.5555/ab.12     | a b
        http://dx.doi.org/10.5555%2FAB.12 | a b
        doi:10.5555/ab.12                 | a b
        48213                             | a
        7                                 | c
        wafer-77                          | d
        levels -IL6                       |
        Fe                                |
        1-6                               |
        """)
    void finds(String text, String titles) {
        assertThat(LAB.findAll(ADA, Json.convert(Map.of("text", text), SearchRequest.class)).stream()
                        .map(RecordReply::title)
                        .sorted()
                        .collect(joining(" ")))
                .isEqualTo(requireNonNullElse(titles, ""));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        md.what contains "RNAseq"                          | a
        contains(md.what, "RNAseq")                        | a
        md.what startsWith "IL-" or md.what ENDSWITH "1-2" | b c
        md.what not contains "levels"                      | c d
        """)
    void stringTestsAreOperatorsAndFunctions(String where, String titles) {
        assertThat(LAB.titles(ADA, where)).containsExactlyInAnyOrder(titles.split(" "));
    }
}
