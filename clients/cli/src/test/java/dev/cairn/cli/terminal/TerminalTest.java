package dev.cairn.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import java.io.ByteArrayOutputStream;
import java.util.Arrays;
import org.junit.jupiter.api.Test;

class TerminalTest {
    private static final String HOSTILE = "a\033[2J\n" + (char) 0x9b + (char) 0x202e + "z";

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();

    @Test
    void aTableSpellsOutControlCharacters() {
        printTitles(false, HOSTILE);

        assertThat(out.toString(UTF_8)).endsWith("a\\u001b[2J\\n\\u009b\\u202ez  1\n");
    }

    @Test
    void jsonIsSafeToShowAndStillTheSameValue() {
        JsonNode value = Json.object().put("title", HOSTILE);

        terminal(false).json(value);

        assertThat(out.toString(UTF_8)).matches("[ -~]+\n");
        assertThat(Json.parse(out.toString(UTF_8))).isEqualTo(value);
    }

    @Test
    void wideAndCombiningCharactersKeepColumnsAligned() {
        printTitles(false, "試料", "e\u0301");

        assertThat(out.toString(UTF_8)).isEqualTo("TITLE  N\n試料   1\ne\u0301      1\n");
    }

    @Test
    void longCellsAreShortenedOnlyOnATerminal() {
        printTitles(true, "x".repeat(100));
        printTitles(false, "y".repeat(100));

        assertThat(out.toString(UTF_8)).contains("\n" + "x".repeat(63) + "…  1", "y".repeat(100));
    }

    private void printTitles(boolean interactive, String... titles) {
        Table.of("title", "n")
                .print(
                        Arrays.stream(titles)
                                .map(title -> Json.object().put("title", title).put("n", 1)),
                        terminal(interactive));
    }

    private Terminal terminal(boolean interactive) {
        return new Terminal(out, new ByteArrayOutputStream(), interactive);
    }
}
