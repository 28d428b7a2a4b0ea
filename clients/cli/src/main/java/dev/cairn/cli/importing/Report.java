package dev.cairn.cli.importing;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.files.FileQueue;
import dev.cairn.cli.importing.sources.Row;
import dev.cairn.cli.task.CorrectionReport;
import dev.cairn.cli.terminal.Progress;
import dev.cairn.cli.terminal.Terminal;
import dev.cairn.cli.terminal.Text;
import dev.cairn.json.Json;
import java.util.HashSet;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Counts outcomes, and tells of each row that was not stored as soon as that is known. */
final class Report {
    static final String RESUME = "The same command goes on from where this one stopped.";

    private static final int PREVIEWS = 3;
    private static final int PREVIEWED_CHANGES = 50;
    private static final int MAX_NOTES = 1000;

    private final Terminal terminal;
    private final boolean json;
    private final boolean dryRun;
    private final boolean corrects;
    private final Progress progress;
    private final Set<String> notes = new HashSet<>();
    private long stored;
    private long changed;
    private long unchanged;
    private long skipped;
    private long refused;
    private long files;
    private long missing;
    private @Nullable String failure;
    private @Nullable String hint;

    Report(Terminal terminal, boolean json, boolean dryRun, boolean corrects) {
        this.corrects = corrects;
        this.terminal = terminal;
        this.json = json;
        this.dryRun = dryRun;
        this.progress = new Progress(terminal);
    }

    void add(Outcome outcome) {
        if (outcome instanceof Outcome.Refused row) {
            refused++;
            tell(row.place(), row.cause());
        } else if (outcome instanceof Outcome.Failed request) {
            failure = request.cause();
            terminal.note(request.place() + " to " + request.last() + ": not confirmed by the server");
        } else if (outcome instanceof Outcome.Stored row) {
            count(row.effect());
        } else if (outcome instanceof Outcome.Foreseen row) {
            preview(row);
            count(row.effect());
        } else if (outcome instanceof Outcome.Namesake row && hint == null) {
            hint = row.place() + " looks like a correction: " + row.id() + " already has its title. "
                    + "To update records rather than add to them, " + retry() + "--key COLUMN.";
        }
    }

    /** The row was exported from a record that is still there. */
    void copies(Row.Place place, String original) {
        hint = place + " was exported from " + original + ", and is now a copy of it. "
                + "To update records rather than copy them, " + retry() + "--update.";
    }

    /** A record that a dry run would store. People see the first few, and programs all. */
    void preview(Row.Read row) {
        if (json) {
            terminal.json(at(row.place()).set("record", row.fields()));
        } else if (stored < PREVIEWS) {
            terminal.line(row.place() + ": " + Json.write(row.fields()));
        }
        files += row.ties().files().size();
        count(Outcome.Effect.ADDED);
    }

    /** A link, collection or file that a stored record did not get. */
    void incomplete(Row.Place place, String what, String cause) {
        missing++;
        tell(place, "the record is stored, but without " + what + ". " + cause);
    }

    void files(FileQueue.Summary transfers) {
        files += transfers.moved();
        missing += transfers.failed();
    }

    /** Something that was assumed or left out, said once. */
    void note(String text) {
        if (notes.size() < MAX_NOTES ? notes.add(text) : !notes.contains(text)) {
            terminal.note(text);
        }
    }

    /** Why the import cannot go on, if it cannot. */
    @Nullable
    String failure() {
        return failure;
    }

    void summarise(@Nullable String task) {
        if (json) {
            ObjectNode summary = Json.object()
                    .put(dryRun ? "importable" : "imported", stored)
                    .put("skipped", skipped)
                    .put("refused", refused)
                    .put("files", files);
            if (corrects) {
                summary.put("changed", changed).put("unchanged", unchanged);
            }
            terminal.json(summary.put("task", task).removeNulls());
        } else {
            terminal.line((dryRun ? "Would import " : "Imported ") + Text.count(stored, "record")
                    + (files > 0 ? " and " + Text.count(files, "file") : "") + ".");
            if (corrects) {
                terminal.line((dryRun ? "Would change " : "Changed ")
                        + Text.count(changed, "record")
                        + String.format(Locale.ROOT, ", leaving %,d unchanged.", unchanged));
            }
            if (skipped > 0) {
                terminal.line("Skipped " + Text.count(skipped, "record")
                        + " that an earlier run stored. For a second copy, give --again.");
            }
        }
        if (hint != null && stored > 0) {
            terminal.note(hint);
        }
        if (task != null && !json && stored + changed > 0) {
            terminal.note("To take it back: cairn task undo " + task);
        }
    }

    void requireNoFailure() {
        if (failure != null) {
            throw new CliException(failure + "\n" + RESUME);
        }
    }

    void requireSuccess() {
        if (refused > 0) {
            throw new CliException(refused + (dryRun ? " would be" : refused == 1 ? " was" : " were") + " refused.");
        } else if (missing > 0) {
            throw new CliException("Of the records' links, collections and files, " + missing
                    + " could not be added. The same command tries those again.");
        }
    }

    private void count(Outcome.Effect effect) {
        switch (effect) {
            case ADDED -> stored++;
            case CHANGED -> changed++;
            case UNCHANGED -> unchanged++;
            case SKIPPED -> skipped++;
        }
        progress.update(stored + changed + unchanged, "records");
    }

    private void preview(Outcome.Foreseen row) {
        if (row.effect() == Outcome.Effect.UNCHANGED) {
            return;
        }
        JsonNode record = ((ObjectNode) row.record().tree()).without("remove");
        if (json) {
            ObjectNode line = at(row.place()).set("record", record);
            terminal.json(line.setAll((ObjectNode) row.result()));
        } else if (row.effect() == Outcome.Effect.ADDED && stored < PREVIEWS) {
            terminal.line(row.place() + ": would add " + Json.write(record));
        } else if (row.effect() == Outcome.Effect.CHANGED && changed < PREVIEWED_CHANGES) {
            terminal.line(
                    row.place() + ": would change " + row.result().path("id").asText() + "  "
                            + record.path("title").asText());
            new CorrectionReport(terminal).patch(row.result().path("patch"));
        }
    }

    private String retry() {
        return dryRun ? "give " : "take this import back and give ";
    }

    private void tell(Row.Place place, String cause) {
        if (json) {
            terminal.json(at(place).put("cause", cause));
        } else {
            terminal.note(place + ": " + cause);
        }
    }

    private static ObjectNode at(Row.Place place) {
        return Json.object().put("file", place.file()).put("line", place.line());
    }
}
