package dev.cairn.store.spi;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.json.Json;
import dev.cairn.store.Document;
import dev.cairn.store.QueryRefusedException;
import dev.cairn.store.QueryRefusedException.Reason;
import dev.cairn.store.Table;
import dev.cairn.store.query.Value;
import dev.cairn.store.query.Value.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/** What every store refuses, in the same words. */
public final class Rules {

    /** Rises when what one build has indexed can no longer be searched by another. */
    public static final int FORMAT = 1;

    private static final int MAX_KEY_LENGTH = 512;
    private static final Pattern NAME = Pattern.compile("[a-z][a-z0-9_]{0,39}");
    private static final Pattern FIELD = Pattern.compile("[a-zA-Z][a-zA-Z0-9_]{0,39}");

    private Rules() {}

    /** The name of a service or table, which is then safe in the text of a query. */
    public static String name(String name) {
        return matching(NAME, name);
    }

    /** The name of a top-level field, which is then safe in the text of a query. */
    public static String field(String field) {
        return matching(FIELD, field);
    }

    public static void checkDefinition(Table table) {
        name(table.name());
        Stream.of(table.searchable(), table.ordered(), table.text()).forEach(fields -> fields.forEach(Rules::field));
    }

    public static Table readDefinition(int format, String definition) {
        if (format != FORMAT) {
            throw new IllegalStateException("The store is newer than this build of Cairn: its format is " + format
                    + ", and this build reads " + FORMAT);
        }
        return Json.read(definition.getBytes(UTF_8), Table.class);
    }

    public static void checkChange(Table before, Table after) {
        if (!Objects.equals(before.vertices(), after.vertices())) {
            throw new IllegalArgumentException("The vertices of " + after.name() + " cannot change");
        }
    }

    /** The field, if the path is one of the table's ordered fields. */
    public static Optional<String> orderedField(Table table, Path path) {
        return table.ordered().stream()
                .filter(field -> Path.of(field).equals(path))
                .findAny();
    }

    public static boolean isKey(String text) {
        return !text.isEmpty() && text.codePointCount(0, text.length()) <= MAX_KEY_LENGTH;
    }

    public static void checkWritable(Document document) {
        if (!isKey(document.key())) {
            throw new IllegalArgumentException("A key has 1 to " + MAX_KEY_LENGTH + " characters");
        }
        if (!document.body().isObject()) {
            throw new IllegalArgumentException("A document is a JSON object");
        }
    }

    public static void checkSearchable(Table table, Path path) {
        boolean searchable = !path.steps().isEmpty()
                && path.steps().get(0) instanceof Value.Key first
                && table.searchable().contains(first.name());
        if (path.scope() == 0 && !searchable) {
            throw new IllegalArgumentException(table.name() + " is not searchable by " + path.steps());
        }
    }

    public static void checkLimit(int limit) {
        if (limit < 1) {
            throw new IllegalArgumentException("A page holds at least one document");
        }
    }

    public static Table verticesOf(Table edges, List<Table> defined) {
        return defined.stream()
                .filter(table -> table.name().equals(edges.vertices()))
                .findAny()
                .orElseThrow(() -> new IllegalArgumentException(edges.name() + " has no table of vertices"));
    }

    public static void checkRegex(String regex) {
        try {
            Pattern.compile(regex);
        } catch (PatternSyntaxException e) {
            throw badRegex(e.getDescription());
        }
    }

    public static QueryRefusedException badRegex(String why) {
        return new QueryRefusedException(Reason.MALFORMED, "The regular expression is not valid: " + why);
    }

    private static String matching(Pattern pattern, String name) {
        if (!pattern.matcher(name).matches()) {
            throw new IllegalArgumentException("The name '" + name + "' does not fit " + pattern);
        }
        return name;
    }
}
