package dev.cairn.cli.importing.sheets;

import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A cell of a workbook has a kind of its own. The text of a number is then its JSON, to the digits that Excel shows.
 *
 * @param stored the JSON of a workbook's number, with all its digits, or of its boolean
 */
public record Cell(String text, Kind kind, @Nullable String stored) {
    static final Cell EMPTY = new Cell("", Kind.TYPED_IN);

    /** These say that a value is missing, as people, R, pandas and Excel's errors in any language do. */
    private static final Pattern PLACEHOLDER = Pattern.compile(
            "(?i)n/?a|<na>|nat|n\\.[ad]\\.|nd|nan|null|none|[-–—?.]|[-+]?inf(inity)?|#[A-Z/0]+[!?]?|#[¡¿]?[\\p{L}/0.]+[!?]|#Н/Д");

    enum Kind {
        TYPED_IN,
        NUMBER,
        TEXT,
        /** The text says what is wrong with the cell. */
        FAULT
    }

    Cell(String text, Kind kind) {
        this(text, kind, null);
    }

    static Cell typedIn(String text) {
        int start = 0;
        int end = text.length();
        while (start < end && isBlank(text.charAt(start))) {
            start++;
        }
        while (end > start && isBlank(text.charAt(end - 1))) {
            end--;
        }
        return new Cell(text.substring(start, end).replace("\r\n", "\n").replace('\r', '\n'), Kind.TYPED_IN);
    }

    static Cell of(boolean value) {
        return new Cell(Boolean.toString(value), Kind.TYPED_IN, Boolean.toString(value));
    }

    boolean isEmpty() {
        return text.isEmpty();
    }

    boolean isNumber() {
        return DecimalMark.POINT.read(text).isPresent()
                || DecimalMark.COMMA.read(text).isPresent();
    }

    boolean isPlaceholder() {
        return PLACEHOLDER.matcher(text).matches();
    }

    /** With the spaces that come along from web pages, a stray byte-order mark, and the end mark of DOS. */
    private static boolean isBlank(char c) {
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff || c == 0x1a;
    }
}
