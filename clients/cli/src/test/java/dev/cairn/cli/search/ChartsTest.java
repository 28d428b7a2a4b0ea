package dev.cairn.cli.search;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ChartsTest {
    @Test
    void oneValueBesideAMillionStillShows() {
        JsonNode bins =
                json("[{'from':-5,'to':0,'count':1000000},{'from':0,'to':5,'count':0},{'from':5,'to':10,'count':1}]");

        assertThat(Charts.histogram(bins))
                .containsExactly("-5 to  0  1000000  " + "█".repeat(40), " 0 to  5        0", " 5 to 10        1  ▏");
        assertThat(Charts.sparkline(bins)).isEqualTo("█·▁");
    }

    @Test
    void aDensityPlotHasXAcrossAndYUpward() {
        JsonNode grid = json("{'x':{'edges':[0,1,2,3]},'y':{'edges':[5,10,15]},'counts':[[8,0],[0,0],[4,1]]}");

        assertThat(Charts.density(grid, "md.x", "md.y"))
                .containsExactly(
                        "md.y",
                        "10 │    ░░",
                        " 5 │██  ▒▒",
                        "   └──────",
                        "    0    3  md.x",
                        "The fullest cell has 8.");
    }

    @ParameterizedTest
    @CsvSource(
            quoteCharacter = '`',
            value = {
                "3.3333333333333335, 3.33333",
                "123456789.25, 123456789",
                "299.9999999, 300",
                "1.23456789e-30, 1.23457E-30",
                "1e300, 1E+300",
                "'2026-01-01T00:00:00.000000Z', 2026-01-01",
                "'2026-01-01T12:30:00.000000Z', 2026-01-01T12:30:00Z"
            })
    void figuresAreShortened(String figure, String shown) {
        assertThat(Charts.rounded(json(figure))).isEqualTo(shown);
    }

    private static JsonNode json(String text) {
        return Json.parse(text.replace('\'', '"'));
    }
}
