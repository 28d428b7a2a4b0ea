package dev.cairn.cli.search;

import com.fasterxml.jackson.core.JsonPointer;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.terminal.Table;
import dev.cairn.cli.terminal.Text;
import dev.cairn.json.Json;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Columns of records, named as in a {@code where} expression: {@code title}, {@code md.peaks[0]["2.theta"]}. */
public final class Columns {
    private static final Pattern STEP = Pattern.compile(
            "\\.([\\p{L}_][\\p{L}\\p{N}_]*+)|\\[(\\d++)]|\\[(\"(?:[^\"\\\\]|\\\\.)*+\")]|\\['([^']*+)']");
    private static final Pattern METADATA_PATH = Pattern.compile("\\bmd(?:" + STEP.pattern() + ")++");
    private static final List<String> FIELDS = List.of(
            "id",
            "title",
            "description",
            "alias",
            "tags",
            "collection",
            "owner",
            "creator",
            "created",
            "updated",
            "revision",
            "schema",
            "valid",
            "size",
            "md");
    private static final int MOST_SUGGESTED = 4;

    private Columns() {}

    /** The id, the title, and the metadata that a query speaks of. */
    public static List<String> suggestedBy(String query) {
        List<String> paths = METADATA_PATH
                .matcher(query)
                .results()
                .map(MatchResult::group)
                .distinct()
                .limit(MOST_SUGGESTED)
                .toList();
        List<String> rest = paths.isEmpty() ? List.of("schema", "updated") : paths;
        return Stream.concat(Stream.of("id", "title"), rest.stream()).toList();
    }

    public static Table table(List<String> names) {
        Table table = new Table();
        for (String name : names) {
            JsonPointer pointer = pointer(name);
            table.column(
                    FIELDS.contains(name) ? name.toUpperCase(Locale.ROOT) : name,
                    record -> Text.of(record.at(pointer)));
        }
        return table;
    }

    private static JsonPointer pointer(String name) {
        if (name.equals("valid")) {
            return JsonPointer.compile("/validation/valid");
        } else if (FIELDS.contains(name)) {
            return JsonPointer.compile(name.equals("md") ? "/metadata" : "/" + name);
        } else if (!METADATA_PATH.matcher(name).matches()) {
            throw new CliException("'" + name + "' is not a column. Use a path such as md.sample.mass or md[\"a b\"], "
                    + "or one of " + String.join(", ", FIELDS) + ".");
        }
        JsonPointer pointer = JsonPointer.compile("/metadata");
        for (Matcher step = STEP.matcher(name); step.find(); ) {
            pointer = pointer.appendProperty(key(step));
        }
        return pointer;
    }

    private static String key(MatchResult step) {
        if (step.group(3) != null) {
            return Json.parse(step.group(3)).asText();
        }
        return Stream.of(step.group(1), step.group(2), step.group(4))
                .filter(Objects::nonNull)
                .findFirst()
                .orElseThrow();
    }
}
