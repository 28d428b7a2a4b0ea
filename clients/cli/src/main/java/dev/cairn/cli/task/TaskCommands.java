package dev.cairn.cli.task;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.command.ListCommand;
import dev.cairn.cli.terminal.Table;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "task",
        description = "Follow and cancel long work.",
        footer = "  cairn task list",
        subcommands = {TaskCommands.All.class, TaskCommands.View.class, TaskCommands.Cancel.class})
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
                terminal().fields(task, "id", "kind", "state", "done", "total", "created", "updated");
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
}
