package dev.cairn.cli.search;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.command.RequestFields;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.input.Input;
import dev.cairn.cli.input.ReadingOptions;
import dev.cairn.cli.input.SchemaLookup;
import dev.cairn.cli.task.CorrectionReport;
import dev.cairn.cli.task.RunningTask;
import dev.cairn.cli.terminal.Text;
import dev.cairn.json.schema.DeclaredTypes;
import java.io.IOException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "edit",
        description = {
            "Change every record that a search finds.",
            "It shows the count and examples first, and at a terminal asks before it goes on. Records that you may not "
                    + "change, or that would fail their schema, are named and left alone, and the exit code is then 1. "
                    + "'cairn task undo' takes an edit back."
        },
        footer = {
            "  cairn edit 'md.operator == \"jb\"' --metadata '{\"operator\": \"jbrown\"}'",
            "  cairn edit --collection p:cryo:samples --rename md.temp=md.temperature --dry-run",
            "  cairn edit --tag draft --remove-tag draft --add-tag checked"
        })
public final class Edit extends ClientCommand {
    private static final int SAMPLE = 100;

    @Parameters(paramLabel = "EXPR", arity = "0..1", description = "A condition, as in 'cairn search'.")
    private @Nullable String where;

    @Mixin
    private Scope scope;

    @Option(names = "--all", description = "In place of a condition: every record that you may read.")
    private boolean all;

    @Option(
            names = "--metadata",
            paramLabel = "JSON",
            description = "Merged into the metadata, where null removes a key: " + Input.FORMS + ".")
    private @Nullable String metadata;

    @Option(
            names = "--patch",
            paramLabel = "JSON",
            description = "An object to merge into the record, or a JSON Patch of it: " + Input.FORMS + ".")
    private @Nullable String patch;

    @Option(names = "--rename", paramLabel = "OLD=NEW", description = "Rename a field of the metadata. Repeatable.")
    private Map<String, String> renames = new LinkedHashMap<>();

    @Option(names = "--add-tag", paramLabel = "TAG", description = "Add this tag. Repeatable.")
    private List<String> addedTags = new ArrayList<>();

    @Option(names = "--remove-tag", paramLabel = "TAG", description = "Remove this tag. Repeatable.")
    private List<String> removedTags = new ArrayList<>();

    @Option(names = "--dry-run", description = "Try it on every match, but change nothing.")
    private boolean dryRun;

    @Option(
            names = {"-y", "--yes"},
            description = "Do not ask before changing.")
    private boolean yes;

    @Mixin
    private ReadingOptions reading;

    @Override
    protected void run() throws IOException, InterruptedException {
        ObjectNode request = search().setAll(changes());
        if (dryRun) {
            RunningTask trial = start(request.put("dryRun", true));
            JsonNode result = trial.resultOrCancel();
            show(result, () -> describe(trial, result));
            if (result.path("refused").asLong() > 0) {
                throw new CliException("Not every record could be changed.");
            }
        } else if (wantsJson() || isWantedAfterSample(request)) {
            apply(request);
        }
    }

    private boolean isWantedAfterSample(ObjectNode request) throws InterruptedException {
        RunningTask trial = start(request.deepCopy().put("dryRun", true).put("sample", SAMPLE));
        if (describe(trial, trial.resultOrCancel()) == 0) {
            return false;
        } else if (!yes && terminal().declines("Go on?")) {
            throw new CliException("Nothing was changed.");
        }
        return true;
    }

    private void apply(ObjectNode request) throws InterruptedException {
        RunningTask task = start(request);
        terminal()
                .note("Started; it goes on if this command is interrupted. To take it back: cairn task undo "
                        + task.id());
        ObjectNode result = (ObjectNode) task.result();
        show(result.put("task", task.id()), () -> {
            terminal().line("Changed " + counts(result) + ".");
            new CorrectionReport(terminal()).refusals("Refused", result);
        });
        if (result.path("refused").asLong() > 0) {
            throw new CliException("Not every record was changed." + CorrectionReport.whereToSeeAll(task.id(), result));
        }
    }

    /** Returns how many records match. */
    private long describe(RunningTask trial, JsonNode result) {
        JsonNode task = api().get("/v1/tasks/{}", trial.id()).send();
        long total = task.path("total").asLong();
        long tried = task.path("done").asLong();
        if (total == 0) {
            terminal().line("No record matches.");
            return 0;
        }
        terminal()
                .line(Text.count(total, "record") + (total == 1 ? " matches. " : " match. ")
                        + (tried < total ? "Of the first " + tried + ", this" : "This") + " would change "
                        + counts(result) + (result.path("examples").isEmpty() ? "." : ". For example:"));
        CorrectionReport report = new CorrectionReport(terminal());
        report.examples(result);
        report.refusals("It would refuse", result);
        return total;
    }

    private RunningTask start(ObjectNode request) {
        return new RunningTask(
                api(),
                terminal(),
                api().post("/v1/edits").json(request).idempotent().send());
    }

    /** An empty shell variable must not widen it to everything. */
    private ObjectNode search() {
        ObjectNode search = scope.request(where);
        if (search.valueStream().anyMatch(value -> Text.of(value).isBlank())) {
            throw new CliException("A condition is empty. Leave it out, or for every record give --all.");
        } else if (search.isEmpty() && !all) {
            throw new CliException("Say which records to change, or for every record give --all.");
        }
        return search;
    }

    private ObjectNode changes() throws IOException {
        ObjectNode changes = new RequestFields()
                .with("addTags", addedTags)
                .with("removeTags", removedTags)
                .json();
        if (metadata != null && patch != null) {
            throw new CliException("Give --metadata or --patch, not both.");
        } else if (metadata != null) {
            changes.putObject("patch").set("metadata", new Input(metadata, reading).object(this::types));
        } else if (patch != null) {
            changes.set("patch", new Input(patch, reading).json());
        }
        if (!renames.isEmpty()) {
            changes.putPOJO("rename", renames);
        } else if (changes.isEmpty()) {
            throw new CliException(
                    "Name something to change: --metadata, --patch, --rename, --add-tag or --remove-tag.");
        }
        return changes;
    }

    private DeclaredTypes types() {
        return new SchemaLookup(this::api).ofNewRecord(scope.request(where)).orElse(DeclaredTypes.NONE);
    }

    private static String counts(JsonNode result) {
        long unchanged = result.path("unchanged").asLong();
        return Text.count(result.path("changed").asLong(), "record")
                + (unchanged == 0 ? "" : String.format(Locale.ROOT, ", leaving %,d unchanged", unchanged));
    }
}
