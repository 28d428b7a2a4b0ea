package dev.cairn.cli.share;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.command.ListCommand;
import dev.cairn.cli.task.RunningTask;
import dev.cairn.cli.terminal.Table;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

@Command(
        name = "trash",
        description = "See what was deleted, and bring it back.",
        footer = {"  cairn trash list", "  cairn trash restore run-7"},
        subcommands = {TrashCommands.Contents.class, TrashCommands.Restore.class})
public final class TrashCommands {
    @Command(name = "list", description = "List what you may restore.", footer = "  cairn trash list")
    static final class Contents extends ListCommand {
        @Override
        protected void run() {
            list(
                    api().get("/v1/trash"),
                    Table.of("id", "kind", "title", "alias", "owner")
                            .column("deleted", item -> item.at("/trashed/at").asText()));
        }
    }

    @Command(
            name = "restore",
            description = "Bring a record or collection back.",
            footer = "  cairn trash restore run-7")
    static final class Restore extends ClientCommand {
        @Parameters(paramLabel = "REF", description = "Its id or alias.")
        private String ref;

        @Override
        protected void run() throws InterruptedException {
            RunningTask.awaitIfAny(api(), terminal(), restore());
            terminal().note("Restored " + ref + ".");
        }

        /** What is in the trash cannot be looked up, so both kinds are tried. */
        private JsonNode restore() {
            try {
                return api().post("/v1/collections/{}/restore", ref).send();
            } catch (ApiException e) {
                if (e.status() != 404 || ref.startsWith("c_")) {
                    throw e;
                }
                return api().post("/v1/records/{}/restore", ref).send();
            }
        }
    }
}
