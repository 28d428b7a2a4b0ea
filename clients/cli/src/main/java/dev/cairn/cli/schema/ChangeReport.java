package dev.cairn.cli.schema;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.terminal.Terminal;
import dev.cairn.json.Json;
import java.util.Locale;

/** Prints, for people, what a change of schema would do or has done. */
record ChangeReport(Terminal terminal) {
    private static final int MAX_EXAMPLE_LENGTH = 100;
    private static final int ERRORS_PER_RECORD = 3;

    void compatibility(JsonNode compatibility) {
        direction(compatibility, "backward", "Old data fits the new definition (backward): ");
        direction(compatibility, "forward", "New data fits the old definition (forward): ");
    }

    void impact(String schema, JsonNode impact) {
        terminal.line(String.format(
                Locale.ROOT,
                "Of the %,d records of %s that you can read, %,d would fail.",
                impact.path("checked").asLong(),
                schema,
                impact.path("failing").asLong()));
        impact.path("reasons")
                .forEach(reason -> terminal.line(String.format(
                        Locale.ROOT, "  %,6d  %s", reason.path("count").asLong(), ApiException.describeError(reason))));
        examples(impact.path("examples"));
    }

    void examples(JsonNode records) {
        if (!records.isEmpty()) {
            terminal.line("For example:");
        }
        for (JsonNode record : records) {
            terminal.line("  " + record.path("id").asText() + "  "
                    + record.path("title").asText());
            record.path("errors")
                    .valueStream()
                    .limit(ERRORS_PER_RECORD)
                    .forEach(error -> terminal.line("    " + ApiException.describeError(error)));
        }
    }

    private void direction(JsonNode compatibility, String direction, String heading) {
        terminal.line(heading + compatibility.path(direction).asText());
        compatibility
                .path("reasons")
                .valueStream()
                .filter(reason -> reason.path("direction").asText().equals(direction))
                .forEach(reason -> terminal.line("  " + ApiException.describeError(reason) + evidence(reason)));
    }

    private static String evidence(JsonNode reason) {
        if (reason.path("answer").asText().equals("unknown")) {
            return " (unproven)";
        }
        String example = Json.write(reason.path("example"));
        return example.length() > MAX_EXAMPLE_LENGTH ? "" : ", which refuses " + example;
    }
}
