package dev.cairn.cli.terminal;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import java.lang.Character.UnicodeScript;
import java.util.HexFormat;
import java.util.Locale;
import java.util.StringJoiner;

/** Makes users' text safe to print, and measures it. */
public final class Text {
    private Text() {}

    /** A value on one line: text without quotes, a list of plain values with commas, and nothing for a missing one. */
    public static String of(JsonNode value) {
        if (value.isArray() && value.valueStream().allMatch(JsonNode::isValueNode)) {
            StringJoiner list = new StringJoiner(", ");
            value.forEach(element -> list.add(element.asText()));
            return list.toString();
        }
        return value.isContainerNode() ? Json.write(value) : value.asText();
    }

    /** Such as "1.5 GiB". */
    public static String bytes(long count) {
        if (count < 1024) {
            return count + " B";
        }
        int power = (63 - Long.numberOfLeadingZeros(count)) / 10;
        return String.format(Locale.ROOT, "%.1f %ciB", count / Math.pow(1024, power), "KMGTPE".charAt(power - 1));
    }

    /** Such as "1 record" or "3,055 records". */
    public static String count(long count, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", count, noun, count == 1 ? "" : "s");
    }

    /** Spells out, as JSON would, whatever could move the cursor, recolour the screen or reorder the line. */
    static String neutral(String text) {
        StringBuilder safe = new StringBuilder(text.length());
        text.codePoints().forEach(c -> {
            if (c == '\n') {
                safe.append("\\n");
            } else if (c == '\t') {
                safe.append("\\t");
            } else if (isControl(c)) {
                safe.append("\\u").append(HexFormat.of().toHexDigits((char) c));
            } else {
                safe.appendCodePoint(c);
            }
        });
        return safe.toString();
    }

    /** The columns that neutral text takes on a terminal. */
    static int width(String text) {
        return text.codePoints().map(Text::columns).sum();
    }

    static String shorten(String text, int width) {
        if (width(text) <= width) {
            return text;
        }
        int end = 0;
        int used = 1;
        while (used + columns(text.codePointAt(end)) <= width) {
            used += columns(text.codePointAt(end));
            end = text.offsetByCodePoints(end, 1);
        }
        return text.substring(0, end) + "…";
    }

    static String pad(String text, int width) {
        return text + " ".repeat(Math.max(0, width - width(text)));
    }

    private static boolean isControl(int c) {
        boolean breaksOrReorders = (c >= 0x2028 && c <= 0x202e) || (c >= 0x2066 && c <= 0x2069);
        return Character.isISOControl(c) || breaksOrReorders || Character.getType(c) == Character.SURROGATE;
    }

    private static int columns(int c) {
        if (c < 0x300) {
            return 1;
        }
        int type = Character.getType(c);
        if (type == Character.NON_SPACING_MARK || type == Character.ENCLOSING_MARK || type == Character.FORMAT) {
            return 0;
        }
        boolean kanaOrPunctuation = c >= 0x3000 && c <= 0x30ff;
        boolean fullWidthForm = c >= 0xff01 && c <= 0xff60;
        boolean emoji = c >= 0x1f300 && c <= 0x1faff;
        UnicodeScript script = UnicodeScript.of(c);
        boolean ideograph = script == UnicodeScript.HAN || script == UnicodeScript.HANGUL;
        return kanaOrPunctuation || fullWidthForm || emoji || ideograph ? 2 : 1;
    }
}
