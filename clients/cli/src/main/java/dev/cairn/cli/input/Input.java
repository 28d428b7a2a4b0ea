package dev.cairn.cli.input;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.terminal.Terminal;
import dev.cairn.cli.text.Encoding;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.json.schema.DeclaredTypes;
import java.io.ByteArrayInputStream;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Supplier;

/** A document named by an argument: JSON if it starts with a brace or bracket, standard input for "-", else a file. */
public final class Input {
    /** For the description of an option or parameter. */
    public static final String FORMS = "inline JSON, a JSON or YAML file, or - for standard input";

    private final String argument;
    private final ReadingOptions reading;

    public Input(String argument) {
        this(argument, new ReadingOptions());
    }

    public Input(String argument, ReadingOptions reading) {
        this.argument = argument;
        this.reading = reading;
    }

    public ReadingOptions reading() {
        return reading;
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
        byte[] content;
        try (InputStream in = open()) {
            content = in.readAllBytes();
        }
        Encoding.Bytes bytes = () -> new ByteArrayInputStream(content);
        Encoding encoding = Encoding.of(name(), bytes, reading.encoding(), Terminal.system()::note);
        encoding.requireDecodable(name(), bytes);
        StringWriter text = new StringWriter();
        encoding.reader(bytes.open()).transferTo(text);
        return text.toString();
    }

    public JsonNode json() throws IOException {
        return json(() -> DeclaredTypes.NONE);
    }

    /** The content tells YAML from JSON. Only YAML asks for the {@code types}, which decide what {@code 03} is. */
    public JsonNode json(Supplier<DeclaredTypes> types) throws IOException {
        String text = text();
        try {
            return reading.json(text);
        } catch (MalformedJsonException e) {
            if (Yaml.startsLikeYaml(text) || (file().isPresent() && Yaml.isNameOfYaml(argument))) {
                Yaml.warnOfNoBreakSpaces(name(), text, Terminal.system()::note);
                return Yaml.single(name(), text, reading).json(types.get());
            }
            throw new CliException(name() + " is not valid JSON: " + e.getMessage(), e);
        }
    }

    public ObjectNode object(Supplier<DeclaredTypes> types) throws IOException {
        if (json(types) instanceof ObjectNode object) {
            return object;
        }
        throw new CliException(name() + " must hold a JSON object, such as {\"temperature\": 300}.");
    }
}
