package dev.cairn.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.CliException;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.io.StringWriter;
import java.nio.charset.CharacterCodingException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** A document named by an argument: JSON if it starts with a brace or bracket, standard input for "-", else a file. */
public final class Input {
    /** For the description of an option or parameter. */
    public static final String FORMS = "inline JSON, a file, or - for standard input";

    private final String argument;

    public Input(String argument) {
        this.argument = argument;
    }

    /** What to call it in a message. */
    public String name() {
        if (file().isPresent()) {
            return argument;
        }
        return argument.equals("-") ? "standard input" : "the argument";
    }

    public Optional<Path> file() {
        String start = argument.stripLeading();
        boolean inline = (start.startsWith("{") || start.startsWith("[")) && !new File(argument).exists();
        return inline || argument.equals("-") ? Optional.empty() : Optional.of(Path.of(argument));
    }

    public InputStream open() throws IOException {
        Optional<Path> file = file();
        if (file.isEmpty()) {
            return argument.equals("-") ? System.in : new ByteArrayInputStream(argument.getBytes(UTF_8));
        } else if (Files.isDirectory(file.get())) {
            throw new CliException(argument + " is a folder, not a file.");
        }
        return Files.newInputStream(file.get());
    }

    public String text() throws IOException {
        try (Reader in = Unicode.reader(open())) {
            StringWriter text = new StringWriter();
            in.transferTo(text);
            return text.toString();
        } catch (CharacterCodingException e) {
            throw new CliException(name() + " is not UTF-8 or UTF-16 text. Save it as UTF-8.", e);
        }
    }

    public JsonNode json() throws IOException {
        try {
            return Json.parse(text());
        } catch (MalformedJsonException e) {
            throw new CliException(name() + " is not valid JSON: " + e.getMessage(), e);
        }
    }

    public ObjectNode object() throws IOException {
        if (json() instanceof ObjectNode object) {
            return object;
        }
        throw new CliException(name() + " must hold a JSON object, such as {\"temperature\": 300}.");
    }
}
