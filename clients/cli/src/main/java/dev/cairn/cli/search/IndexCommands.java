package dev.cairn.cli.search;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.terminal.Text;
import java.time.Duration;
import java.util.Map;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        name = "index",
        description = "Look after the search index. For admins.",
        footer = "  cairn index status",
        subcommands = {IndexCommands.Status.class, IndexCommands.Verify.class, IndexCommands.Rebuild.class})
public final class IndexCommands {
    @Command(
            name = "status",
            description = "Show how the index of the replica that answers is.",
            footer = "  cairn index status")
    static final class Status extends ClientCommand {
        @Override
        protected void run() {
            JsonNode status = api().get("/v1/index").send();
            ObjectNode shown = status.deepCopy();
            shown.put("size", Text.bytes(status.path("bytes").asLong()))
                    .put("lag", status.path("lagSeconds").asText() + " s");
            show(status, () -> terminal().fields(shown, "state", "records", "total", "size", "lag", "cause"));
        }
    }

    @Command(
            name = "verify",
            description = "Compare that index with the store. If they differ, it fails and the index is built again.",
            footer = "  cairn index verify")
    static final class Verify extends ClientCommand {
        @Override
        protected void run() {
            JsonNode outcome = api().post("/v1/index/verify").send();
            long wrong = outcome.path("wrong").asLong();
            show(
                    outcome,
                    () -> outcome.path("examples").forEach(id -> terminal().line(id.asText())));
            if (wrong > 0) {
                throw new CliException(
                        "The index was wrong about " + Text.count(wrong, "record") + ", and is being built again.");
            }
            terminal()
                    .note("The index agrees with the store on "
                            + Text.count(outcome.path("checked").asLong(), "record") + ".");
        }
    }

    @Command(
            name = "rebuild",
            description = "Have every replica build its index again. Searches are refused meanwhile.",
            footer = "  cairn index rebuild --wait")
    static final class Rebuild extends ClientCommand {
        private static final Duration POLL = Duration.ofMillis(250);

        @Option(names = "--wait", description = "Show the progress, until searches are answered again.")
        private boolean wait;

        @Override
        protected void run() throws InterruptedException {
            api().post("/v1/index/rebuild").send();
            if (!wait) {
                terminal().note("The index is being built again. Follow it with 'cairn index status'.");
                return;
            }
            IndexWatch watch = new IndexWatch(api(), terminal());
            while (!(watch.isReady() && answersSearches())) {
                Thread.sleep(POLL.toMillis());
            }
            terminal().note("The index has been built again.");
        }

        /** A replica says that it is ready until it has read the order to rebuild, but answers no search before. */
        private boolean answersSearches() {
            try {
                api().post("/v1/search").json(Map.of("limit", 1)).send();
                return true;
            } catch (ApiException e) {
                if (e.status() != 503) {
                    throw e;
                }
                return false;
            }
        }
    }
}
