package dev.cairn.cli.schema;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.task.RunningTask;
import dev.cairn.json.Json;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "migrate",
        description =
                "Move records to another version. Those that fail it stay where they are, and the exit code is then 1.",
        footer = {
            "  cairn schema migrate tem:0 tem:1",
            "  cairn schema migrate tem:0 tem --where 'created >= \"2026-01-01\"'"
        })
final class MigrateRecords extends ClientCommand {
    @Parameters(index = "0", paramLabel = "FROM", description = "NAME:VERSION that the records have.")
    private String from;

    @Parameters(index = "1", paramLabel = "TO", description = SchemaCommands.REF)
    private String to;

    @Option(names = "--where", paramLabel = "EXPR", description = "Only the records that match, as in 'cairn search'.")
    private @Nullable String where;

    @Override
    protected void run() throws InterruptedException {
        ObjectNode request = Json.object().put("from", from).put("to", to);
        if (where != null) {
            request.put("where", where);
        }
        RunningTask task = new RunningTask(
                api(),
                terminal(),
                api().post("/v1/records/migrate").json(request).send());
        terminal().note("Started the task " + task.id() + ". It goes on if this command is interrupted.");
        JsonNode result = task.result();
        long refused = result.path("refused").asLong();
        show(result, () -> {
            terminal()
                    .line(String.format(
                            Locale.ROOT,
                            "Moved: %,d. Refused: %,d.",
                            result.path("moved").asLong(),
                            refused));
            new ChangeReport(terminal()).examples(result.path("examples"));
        });
        if (refused > 0) {
            throw new CliException("Not every record could be moved. Those refused stay on " + from + ".");
        }
    }
}
