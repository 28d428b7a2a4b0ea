package dev.cairn.cli.record;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.command.ListCommand;
import dev.cairn.cli.terminal.Table;
import dev.cairn.json.Json;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The subcommands of {@code record} that look back. */
final class HistoryCommands {
    private HistoryCommands() {}

    @Command(name = "history", description = "Show who changed what and when.", footer = "  cairn record history run-7")
    static final class History extends ListCommand {
        @Parameters(paramLabel = "REF", description = RecordCommands.REF)
        private String ref;

        @Override
        protected void run() {
            list(api().get("/v1/records/{}/history", ref), Table.of("revision", "at", "by", "action", "changes"));
        }
    }

    @Command(name = "diff", description = "Compare two revisions.", footer = "  cairn record diff run-7 --from 1")
    static final class Diff extends ClientCommand {
        @Parameters(paramLabel = "REF", description = RecordCommands.REF)
        private String ref;

        @Option(names = "--from", paramLabel = "N", description = "Default: the one before --to.")
        private @Nullable Long from;

        @Option(names = "--to", paramLabel = "N", description = "Default: the latest.")
        private @Nullable Long to;

        @Override
        protected void run() {
            JsonNode diff = api().get("/v1/records/{}/diff", ref)
                    .query("from", from)
                    .query("to", to)
                    .send();
            Table table = Table.of("path")
                    .column("revision " + diff.path("from"), change -> value(change, "fromValue"))
                    .column("revision " + diff.path("to"), change -> value(change, "value"));
            show(diff, () -> table.print(diff.path("patch").valueStream(), terminal()));
        }

        private static String value(JsonNode change, String side) {
            return change.has(side) ? Json.write(change.path(side)) : "";
        }
    }

    @Command(
            name = "revert",
            description = "Bring an earlier revision back, as a new one.",
            footer = "  cairn record revert run-7 2")
    static final class Revert extends ClientCommand {
        @Parameters(index = "0", paramLabel = "REF", description = RecordCommands.REF)
        private String ref;

        @Parameters(index = "1", paramLabel = "REVISION", description = "A number from 'cairn record history'.")
        private long revision;

        @Override
        protected void run() {
            JsonNode record = api().post("/v1/records/{}/revert", ref)
                    .json(Map.of("revision", revision))
                    .send();
            show(
                    record,
                    () -> terminal().line(record.path("id").asText() + " is at revision " + record.path("revision")));
        }
    }
}
