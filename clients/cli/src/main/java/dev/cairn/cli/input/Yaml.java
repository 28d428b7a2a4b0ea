package dev.cairn.cli.input;

import dev.cairn.cli.text.UnreadableException;
import dev.cairn.json.yaml.MalformedYamlException;
import dev.cairn.json.yaml.YamlReader;
import dev.cairn.json.yaml.YamlValue;
import java.io.Reader;
import java.io.StringReader;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells users' YAML files from others, and reads them with the command line's limit and messages. */
public final class Yaml {
    private static final int MAX_VALUES = 2_000_000;
    private static final int SAMPLE_LINES = 50;
    private static final Pattern START = Pattern.compile(
            "\\s*(---(?!-)|%YAML|-(\\s|$)|([\\p{L}\\p{N}_$@<][^,;\\t\"]*?|\"[^\"]*\"|'[^']*'):(\\s|$))");
    private static final Pattern CELLS = Pattern.compile("\\S.*[,;\\t]");
    private static final Pattern NO_BREAK = Pattern.compile("[- ]*+([\\p{L}\\p{N}_-]++:)?\\u00a0");

    private Yaml() {}

    public static boolean isNameOfYaml(String name) {
        return name.matches("(?is).*\\.ya?ml");
    }

    /** Whether the text opens as YAML and not as JSON. An instrument's "Plate: 1" above a table is no YAML. */
    public static boolean startsLikeYaml(String text) {
        List<String> lines = text.lines()
                .filter(line -> !line.isBlank() && !line.stripLeading().startsWith("#"))
                .limit(SAMPLE_LINES)
                .toList();
        return !lines.isEmpty()
                && START.matcher(lines.get(0)).lookingAt()
                && lines.stream().filter(Yaml::isRowOfTable).count() < 2;
    }

    /** They come with text that is copied from a web page, and YAML takes them for letters. */
    public static void warnOfNoBreakSpaces(String name, String text, Consumer<String> notes) {
        List<String> lines = text.lines().limit(SAMPLE_LINES).toList();
        IntStream.range(0, lines.size())
                .filter(i -> NO_BREAK.matcher(lines.get(i)).lookingAt())
                .findFirst()
                .ifPresent(i -> notes.accept(
                        name + ": line " + (i + 1) + " has a no-break space where YAML needs a plain one."));
    }

    /** Hands over each document with its line, or, if a document is a list, each of its elements. */
    public static void each(String name, Reader text, ReadingOptions reading, BiConsumer<Long, YamlValue> action) {
        try {
            new YamlReader(text, MAX_VALUES, reading.nanAsNull()).each(action);
        } catch (MalformedYamlException e) {
            throw explain(name, e);
        }
    }

    static YamlValue single(String name, String text, ReadingOptions reading) {
        try {
            return new YamlReader(new StringReader(text), MAX_VALUES, reading.nanAsNull()).single();
        } catch (MalformedYamlException e) {
            throw explain(name, e);
        }
    }

    private static boolean isRowOfTable(String line) {
        return CELLS.matcher(line).lookingAt() && !START.matcher(line).lookingAt() && "]}{".indexOf(line.charAt(0)) < 0;
    }

    private static UnreadableException explain(String name, MalformedYamlException fault) {
        return new UnreadableException(name, fault.line(), ReadingOptions.withAdvice(fault.reason()));
    }
}
