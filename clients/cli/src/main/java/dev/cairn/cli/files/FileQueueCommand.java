package dev.cairn.cli.files;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.terminal.Text;
import dev.cairn.json.Json;
import java.io.IOException;
import picocli.CommandLine.Option;

/** What {@code put} and {@code get} share. */
abstract class FileQueueCommand extends ClientCommand {
    private static final int MAX_JOBS = 16;

    @Option(
            names = {"-j", "--jobs"},
            order = 50,
            paramLabel = "N",
            description = "Files at a time. Default: 4.")
    private int jobs = FileQueue.Options.DEFAULT.jobs();

    @Option(names = "--force", order = 51, description = "Skip nothing, and replace whatever is there.")
    private boolean force;

    abstract void fill(FileQueue queue) throws IOException;

    /** Such as "Uploaded". */
    abstract String verb();

    @Override
    protected final void run() throws IOException {
        if (jobs < 1 || jobs > MAX_JOBS) {
            throw new CliException("--jobs must be from 1 to " + MAX_JOBS + ".");
        }
        try (FileQueue queue = new FileQueue(api(), terminal(), new FileQueue.Options(jobs, force))) {
            fill(queue);
            FileQueue.Summary summary = queue.finish();
            show(Json.convert(summary, JsonNode.class), () -> terminal().line(describe(summary)));
            summary.requireNoFailure();
        }
    }

    private String describe(FileQueue.Summary summary) {
        return verb() + " " + summary.moved() + (summary.moved() == 1 ? " file (" : " files (")
                + Text.bytes(summary.bytes()) + ")"
                + (summary.skipped() == 0 ? "" : "; " + summary.skipped() + " already there")
                + (summary.external() == 0 ? "" : "; " + summary.external() + " external")
                + ".";
    }
}
