package dev.cairn.schema.catalogue;

import com.fasterxml.jackson.annotation.JsonCreator;
import com.fasterxml.jackson.annotation.JsonValue;
import dev.cairn.platform.errors.ErrorCode;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One version of a schema, written {@code name:version}. */
public record SchemaId(String name, int version) {
    private static final Pattern NAME = Pattern.compile("(?!\\.+$)[A-Za-z0-9_.-]{1,120}");
    private static final Pattern ID = Pattern.compile("(" + NAME.pattern() + "):(\\d{1,9})");

    @JsonCreator(mode = JsonCreator.Mode.DELEGATING)
    public static SchemaId parse(String text) {
        return tryParse(text)
                .orElseThrow(() -> ErrorCode.MALFORMED.because(
                        "'%.130s' is not a schema id. Give a name and a whole version number, such as 'equipment:0'.",
                        text));
    }

    public static Optional<SchemaId> tryParse(String text) {
        Matcher id = ID.matcher(text);
        return id.matches()
                ? Optional.of(new SchemaId(name(id.group(1)), Integer.parseInt(id.group(2))))
                : Optional.empty();
    }

    /** Folds a name to lower case, or refuses it. */
    public static String name(String text) {
        if (!NAME.matcher(text).matches()) {
            throw ErrorCode.MALFORMED.because(
                    "'%.130s' is not a schema name. A name is 1 to 120 letters, digits, '_', '-' or '.'.", text);
        }
        return text.toLowerCase(Locale.ROOT);
    }

    public SchemaId step(int versions) {
        return new SchemaId(name, version + versions);
    }

    @JsonValue
    @Override
    public String toString() {
        return name + ":" + version;
    }
}
