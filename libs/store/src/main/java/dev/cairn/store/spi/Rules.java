package dev.cairn.store.spi;

import dev.cairn.store.Document;
import dev.cairn.store.Table;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What every store refuses, in the same words. */
public final class Rules {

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

    private static String matching(Pattern pattern, String name) {
        if (!pattern.matcher(name).matches()) {
            throw new IllegalArgumentException("The name '" + name + "' does not fit " + pattern);
        }
        return name;
    }
}
