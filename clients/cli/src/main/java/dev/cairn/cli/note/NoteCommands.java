package dev.cairn.cli.note;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.command.ItemCommand;
import java.util.Map;
import java.util.stream.Stream;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "note",
        description = "Ask, remark and warn on a record or collection.",
        footer = "  cairn note add calibration-3 'The lamp drifted' --kind warning",
        subcommands = {
            NoteCommands.Add.class,
            NoteCommands.All.class,
            NoteCommands.Comment.class,
            NoteCommands.Close.class
        })
public final class NoteCommands {
    @Command(
            name = "add",
            description = "Add a note. An open warning or error shows on all that is derived from the record.",
            footer = "  cairn note add run-7 'Which detector was this?' --kind question")
    static final class Add extends ItemCommand {
        @Parameters(index = "1", paramLabel = "TEXT", description = "What you have to say.")
        private String text;

        @Option(names = "--kind", paramLabel = "KIND", description = "question, info (the default), warning or error.")
        private String kind = "info";

        @Override
        protected void run() {
            JsonNode note = onItem("POST", "/notes")
                    .json(Map.of("kind", kind, "text", text))
                    .idempotent()
                    .send();
            show(note, () -> terminal().line(note.path("id").asText()));
        }
    }

    @Command(name = "list", description = "Show the notes with their comments.", footer = "  cairn note list run-7")
    static final class All extends ItemCommand {
        @Override
        protected void run() {
            onItem("GET", "/notes")
                    .items(Long.MAX_VALUE)
                    .forEach(note -> show(note, () -> {
                        terminal()
                                .line(note.path("id").asText() + "  "
                                        + note.path("kind").asText()
                                        + (note.path("open").asBoolean() ? "" : ", closed"));
                        Stream.concat(Stream.of(note), note.path("comments").valueStream())
                                .forEach(said -> terminal()
                                        .line("  " + said.path("author").asText() + ": "
                                                + said.path("text").asText()));
                    }));
        }
    }

    @Command(
            name = "comment",
            description = "Answer a note.",
            footer = "  cairn note comment run-7 n_01j9x4k2tb7w3m5qhd0e 'The Pilatus'")
    static final class Comment extends ItemCommand {
        @Parameters(index = "1", paramLabel = "NOTE", description = "The note's id.")
        private String id;

        @Parameters(index = "2", paramLabel = "TEXT", description = "What you have to say.")
        private String text;

        @Override
        protected void run() {
            JsonNode note = onItem("POST", "/notes/{}/comments", id)
                    .json(Map.of("text", text))
                    .idempotent()
                    .send();
            show(note, () -> terminal().note("Commented on " + id + "."));
        }
    }

    @Command(name = "close", description = "Close a note.", footer = "  cairn note close run-7 n_01j9x4k2tb7w3m5qhd0e")
    static final class Close extends ItemCommand {
        @Parameters(index = "1", paramLabel = "NOTE", description = "The note's id.")
        private String id;

        @Option(names = "--undo", description = "Open it again.")
        private boolean undo;

        @Override
        protected void run() {
            JsonNode note =
                    onItem("PATCH", "/notes/{}", id).json(Map.of("open", undo)).send();
            show(note, () -> terminal().note((undo ? "Opened " : "Closed ") + id + "."));
        }
    }
}
