package dev.cairn.cli.record;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.terminal.Terminal;

/** A record, for people. */
final class RecordView {
    private static final String[] FIELDS = {
        "id",
        "title",
        "description",
        "alias",
        "tags",
        "schema",
        "collection",
        "owner",
        "creator",
        "created",
        "updated",
        "revision"
    };

    private RecordView() {}

    static void print(JsonNode record, Terminal terminal) {
        terminal.fields(record, FIELDS);
        for (JsonNode link : record.path("links")) {
            terminal.line(String.format(
                    "%-12s %s %s",
                    "link", link.path("type").asText(), link.path("target").asText()));
        }
        for (JsonNode warning : record.path("warnings")) {
            terminal.line(String.format(
                    "%-12s %s (on %s)",
                    warning.path("kind").asText(),
                    warning.path("text").asText(),
                    warning.path("record").asText()));
        }
        terminal.line("");
        terminal.prettyJson(record.path("metadata"));
        warnIfInvalid(record, terminal);
    }

    static void warnIfInvalid(JsonNode record, Terminal terminal) {
        JsonNode validation = record.path("validation");
        if (!validation.path("valid").asBoolean(true)) {
            terminal.note("The metadata does not fit " + record.path("schema").asText() + ":");
            validation.path("errors").forEach(error -> terminal.note("  " + ApiException.describeError(error)));
        }
    }
}
