package dev.cairn.cli.task;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.command.ListCommand;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.terminal.Table;
import dev.cairn.cli.terminal.Text;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "task",
        description = "Follow, cancel and undo long work.",
        footer = "  cairn task list",
        subcommands = {
            TaskCommands.All.class,
            TaskCommands.View.class,
            TaskCommands.Cancel.class,
            TaskCommands.Undo.class,
            TaskCommands.Refusals.class
        })
public final class TaskCommands {
    @Command(name = "list", description = "List your tasks, newest first.", footer = "  cairn task list --limit 5")
    static final class All extends ListCommand {
        @Override
        protected void run() {
            list(api().get("/v1/tasks"), Table.of("id", "kind", "state", "done", "total", "updated"));
        }
    }

    @Command(
            name = "view",
            description = "Show a task and its result.",
            footer = "  cairn task view t_01j9x4k2tb7w3m5qhd0e --wait")
    static final class View extends ClientCommand {
        @Parameters(paramLabel = "ID", description = "The task's id.")
        private String id;

        @Option(names = "--wait", description = "Wait until it ends, and fail unless it is done.")
        private boolean wait;

        @Override
        protected void run() throws InterruptedException {
            if (wait) {
                RunningTask.awaitIfAny(
                        api(), terminal(), api().get("/v1/tasks/{}", id).send());
            }
            JsonNode task = api().get("/v1/tasks/{}", id).send();
            show(task, () -> {
                terminal().fields(task, "id", "kind", "state", "done", "total", "created", "updated", "undoneBy");
                Stream.of("result", "error")
                        .filter(task::has)
                        .forEach(part -> terminal().prettyJson(task.path(part)));
            });
        }
    }

    @Command(name = "cancel", description = "Stop a task.", footer = "  cairn task cancel t_01j9x4k2tb7w3m5qhd0e")
    static final class Cancel extends ClientCommand {
        @Parameters(paramLabel = "ID", description = "The task's id.")
        private String id;

        @Override
        protected void run() {
            JsonNode task = api().post("/v1/tasks/{}/cancel", id).send();
            show(task, () -> terminal().note(id + " is " + task.path("state").asText() + "."));
        }
    }

    @Command(
            name = "undo",
            description = "Take back an edit or an import. Records that have changed since are named and left alone, "
                    + "and the exit code is then 1.",
            footer = "  cairn task undo t_01j9x4k2tb7w3m5qhd0e")
    static final class Undo extends ClientCommand {
        @Parameters(paramLabel = "ID", description = "The task's id.")
        private String id;

        @Override
        protected void run() throws InterruptedException {
            RunningTask task = new RunningTask(
                    api(),
                    terminal(),
                    api().post("/v1/tasks/{}/undo", id).idempotent().send());
            ObjectNode result = (ObjectNode) task.result();
            show(result.put("task", task.id()), () -> {
                terminal()
                        .line("Changed " + Text.count(result.path("changed").asLong(), "record") + " back, and put "
                                + Text.count(result.path("removed").asLong(), "record") + " in the trash.");
                new CorrectionReport(terminal()).refusals("Left alone", result);
            });
            if (result.path("refused").asLong() > 0) {
                throw new CliException(
                        "Not every record was taken back." + CorrectionReport.whereToSeeAll(task.id(), result));
            }
        }
    }

    @Command(
            name = "refusals",
            description = "List the records that an edit, an import or an undo refused.",
            footer = "  cairn task refusals t_01j9x4k2tb7w3m5qhd0e")
    static final class Refusals extends ListCommand {
        @Parameters(paramLabel = "ID", description = "The task's id.")
        private String id;

        @Override
        protected void run() {
            list(
                    api().get("/v1/tasks/{}/refusals", id),
                    Table.of("id", "title")
                            .column("cause", record -> ApiException.describeError(record.at("/errors/0"))));
        }
    }
}
