package dev.cairn.cli.importing;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.terminal.Progress;
import dev.cairn.cli.terminal.Terminal;
import dev.cairn.json.Json;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Counts outcomes, and tells of each row that was not stored as soon as that is known. */
final class Report {
    private final Terminal terminal;
    private final boolean json;
    private final Progress progress;
    private long stored;
    private long refused;
    private @Nullable String failure;

    Report(Terminal terminal, boolean json) {
        this.terminal = terminal;
        this.json = json;
        this.progress = new Progress(terminal);
    }

    void add(List<Outcome> outcomes) {
        outcomes.stream()
                .sorted(Comparator.comparing(
                                (Outcome outcome) -> outcome.place().file())
                        .thenComparingLong(outcome -> outcome.place().line()))
                .forEach(this::add);
        progress.update(stored, "records");
    }

    long refused() {
        return refused;
    }

    /** Why the import cannot go on, if it cannot. */
    @Nullable
    String failure() {
        return failure;
    }

    void summarise() {
        if (json) {
            terminal.json(Json.object().put("imported", stored).put("refused", refused));
        } else {
            terminal.line(String.format(Locale.ROOT, "Imported %,d record%s.", stored, stored == 1 ? "" : "s"));
        }
    }

    private void add(Outcome outcome) {
        if (outcome instanceof Outcome.Refused row) {
            refused++;
            if (json) {
                terminal.json(asJson(row));
            } else {
                terminal.note(row.place() + ": " + row.cause());
            }
        } else if (outcome instanceof Outcome.Failed request) {
            failure = request.cause();
            terminal.note(request.place() + " to " + request.last() + ": not confirmed by the server");
        } else {
            stored++;
        }
    }

    private static JsonNode asJson(Outcome.Refused row) {
        return Json.object()
                .put("file", row.place().file())
                .put("line", row.place().line())
                .put("cause", row.cause());
    }
}
