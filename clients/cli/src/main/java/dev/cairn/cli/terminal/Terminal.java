package dev.cairn.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.util.DefaultIndenter;
import com.fasterxml.jackson.core.util.DefaultPrettyPrinter;
import com.fasterxml.jackson.core.util.Separators;
import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import java.io.Console;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.Arrays;

/** Standard output for results and standard error for the rest. Always UTF-8, and never a user's control character. */
public final class Terminal {
    // Java 17 cannot tell whether a stream is a terminal, so the launcher says.
    private static final Terminal SYSTEM = new Terminal(
            new FileOutputStream(FileDescriptor.out),
            new FileOutputStream(FileDescriptor.err),
            Boolean.getBoolean("cairn.terminal"));

    private final OutputStream out;
    private final OutputStream err;
    private final boolean interactive;
    private boolean statusShown;

    public Terminal(OutputStream out, OutputStream err, boolean interactive) {
        this.out = out;
        this.err = err;
        this.interactive = interactive;
    }

    public static Terminal system() {
        return SYSTEM;
    }

    /** Exactly one line of the result: a line break in the text is spelled out. */
    public void line(String text) {
        write(out, Text.neutral(text) + "\n");
    }

    /** Part of the result that may span lines. */
    public void text(String text) {
        write(out, neutralLines(text));
    }

    /** One value on one line. */
    public void json(JsonNode value) {
        line(Json.write(value));
    }

    public void prettyJson(JsonNode value) {
        DefaultPrettyPrinter layout = new DefaultPrettyPrinter(Separators.createDefaultInstance()
                        .withObjectFieldValueSpacing(Separators.Spacing.AFTER)
                        .withObjectEmptySeparator("")
                        .withArrayEmptySeparator(""))
                .withArrayIndenter(DefaultIndenter.SYSTEM_LINEFEED_INSTANCE);
        try {
            text(Json.mapper().writer(layout).writeValueAsString(value));
        } catch (JsonProcessingException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** The named fields of an object, one a line, leaving out those that are absent or empty. */
    public void fields(JsonNode object, String... names) {
        int width = Arrays.stream(names).mapToInt(String::length).max().orElse(0);
        for (String name : names) {
            String value = Text.of(object.path(name));
            if (!value.isEmpty() && object.hasNonNull(name)) {
                line(Text.pad(name, width + 2) + value);
            }
        }
    }

    /** A remark or a warning, on standard error. */
    public void note(String text) {
        write(err, neutralLines(text));
    }

    /** Asks only if a person is there to answer. Anything but yes declines. */
    @SuppressWarnings("SystemConsoleNull") // Where a piped input has a console too, its end declines.
    public boolean declines(String question) {
        Console console = System.console();
        if (!interactive || console == null) {
            return false;
        }
        write(err, question + " [y/N] ");
        return !String.valueOf(console.readLine()).strip().matches("(?i)y(es)?");
    }

    boolean isInteractive() {
        return interactive;
    }

    /** Shows a line that the next output replaces. */
    synchronized void status(String text) {
        write(err, Text.neutral(text));
        statusShown = true;
    }

    private static String neutralLines(String text) {
        return text.lines()
                .map(line -> Text.neutral(line.replace("\t", "    ")))
                .collect(joining("\n", "", "\n"));
    }

    private synchronized void write(OutputStream stream, String text) {
        try {
            if (statusShown) {
                err.write("\r\033[K".getBytes(UTF_8));
                statusShown = false;
            }
            stream.write(text.getBytes(UTF_8));
        } catch (IOException e) {
            if (String.valueOf(e.getMessage()).contains("Broken pipe")) {
                throw new OutputClosedException(e);
            }
            throw new UncheckedIOException(e);
        }
    }
}
