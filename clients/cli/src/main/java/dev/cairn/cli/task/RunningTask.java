package dev.cairn.cli.task;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.terminal.Progress;
import dev.cairn.cli.terminal.Terminal;
import java.util.Locale;
import java.util.Set;

/** A task of the data service, followed to its end. */
public record RunningTask(Api api, Terminal terminal, JsonNode started) {
    private static final long FIRST_PAUSE_MILLIS = 20;
    private static final long LONGEST_PAUSE_MILLIS = 500;

    /** For an answer that is a task only if the work was too large to finish at once. */
    public static void awaitIfAny(Api api, Terminal terminal, JsonNode answer) throws InterruptedException {
        if (answer.has("state")) {
            new RunningTask(api, terminal, answer).result();
        }
    }

    public JsonNode result() throws InterruptedException {
        return result("records");
    }

    /** The unit is what the task counts. */
    public JsonNode result(String unit) throws InterruptedException {
        Progress progress = new Progress(terminal);
        JsonNode task = started;
        for (long pause = FIRST_PAUSE_MILLIS;
                Set.of("queued", "running").contains(task.path("state").asText());
                pause = Math.min(2 * pause, LONGEST_PAUSE_MILLIS)) {
            progress.update(
                    task.path("done").asLong(),
                    task.has("total")
                            ? String.format(
                                    Locale.ROOT, "of %,d %s", task.path("total").asLong(), unit)
                            : unit);
            Thread.sleep(pause);
            task = api.get("/v1/tasks/{}", id()).send();
        }
        if (task.has("error")) {
            throw new CliException("The task " + id() + " failed: " + ApiException.describe(task.path("error")));
        } else if (!task.path("state").asText().equals("done")) {
            throw new CliException(
                    "The task " + id() + " was " + task.path("state").asText() + ".");
        }
        return task.path("result");
    }

    /** For a task whose result is of no use to anyone once this command has been interrupted. */
    public JsonNode resultOrCancel() throws InterruptedException {
        Thread cancel = new Thread(() -> api.post("/v1/tasks/{}/cancel", id()).send());
        Runtime.getRuntime().addShutdownHook(cancel);
        try {
            return result();
        } finally {
            forget(cancel);
        }
    }

    public String id() {
        return started.path("id").asText();
    }

    private static void forget(Thread hook) {
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyRunning) {
            // The command is being interrupted, and the hook is at work.
        }
    }
}
