package dev.cairn.cli.task;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.terminal.Terminal;
import dev.cairn.json.Json;
import java.util.Locale;

/** Prints, for people, what an edit, an import or an undo would do or has done. */
public record CorrectionReport(Terminal terminal) {
    public void patch(JsonNode operations) {
        for (JsonNode operation : operations) {
            terminal.line("    " + operation.path("path").asText() + ": " + side(operation, "fromValue") + " -> "
                    + side(operation, "value"));
        }
    }

    public void examples(JsonNode result) {
        for (JsonNode record : result.path("examples")) {
            name(record);
            patch(record.path("patch"));
        }
    }

    /** The first ones, which the result holds. */
    public void refusals(String heading, JsonNode result) {
        long refused = result.path("refused").asLong();
        if (refused > 0) {
            terminal.line(String.format(Locale.ROOT, "%s %,d:", heading, refused));
        }
        for (JsonNode record : result.path("refusals")) {
            name(record);
            record.path("errors").forEach(error -> terminal.line("    " + ApiException.describeError(error)));
        }
    }

    /** The end of a message about a task that has refused some records. */
    public static String whereToSeeAll(String task, JsonNode result) {
        return result.path("refused").asLong() > result.path("refusals").size()
                ? " To list them all: cairn task refusals " + task
                : "";
    }

    private void name(JsonNode record) {
        terminal.line(
                "  " + record.path("id").asText() + "  " + record.path("title").asText());
    }

    private static String side(JsonNode operation, String name) {
        return operation.has(name) ? Json.write(operation.path(name)) : "(none)";
    }
}
