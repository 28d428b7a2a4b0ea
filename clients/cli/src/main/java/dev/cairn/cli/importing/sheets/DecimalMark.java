package dev.cairn.cli.importing.sheets;

import java.text.Normalizer;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The two ways to write a number. Each takes the other's mark, a space or an apostrophe between thousands. */
public enum DecimalMark {
    POINT('.', ','),
    COMMA(',', '.');

    private final char mark;
    private final Pattern number;

    DecimalMark(char mark, char thousands) {
        this.mark = mark;
        // Three separators and no fraction is more often an IP address than a number.
        String group = "[" + thousands + " '’\\u00a0\\u202f\\u2009]\\d{3}";
        String unbroken = "['’\\u00a0\\u202f\\u2009]\\d{3}";
        this.number = Pattern.compile("(?:\\+(?!\\d{7})|([-−]))?(?=[.,]?\\d)"
                + "(0|[1-9]\\d{0,200}|[1-9]\\d{0,2}(?:" + group + "){1,2}|[1-9]\\d{0,2}(?:" + group + "){3,6}(?=["
                + mark + "])|[1-9]\\d{0,2}(?:" + unbroken + "){3,6})?(?:[" + mark
                + "](\\d{1,200}))?([eE][-+]?\\d{1,3})?");
    }

    /** The number as JSON spells it. Text with a leading zero or the look of a telephone number is none. */
    Optional<String> read(String text) {
        Matcher parts = number.matcher(narrow(text));
        if (!parts.matches()) {
            return Optional.empty();
        }
        String whole = Objects.toString(parts.group(2), "0");
        return Optional.of((parts.group(1) == null ? "" : "-")
                + (isGrouped(whole) ? whole.replaceAll("\\D", "") : whole)
                + (parts.group(3) == null ? "" : "." + parts.group(3))
                + Objects.toString(parts.group(4), ""));
    }

    boolean isIn(String text) {
        return narrow(text).indexOf(mark) >= 0;
    }

    DecimalMark other() {
        return this == POINT ? COMMA : POINT;
    }

    /** East Asian keyboards type full-width digits and signs. */
    private static String narrow(String text) {
        return !text.isEmpty() && text.charAt(0) >= '＋' && text.chars().allMatch(c -> c >= '＋' && c <= '９')
                ? Normalizer.normalize(text, Normalizer.Form.NFKC)
                : text;
    }

    private static boolean isGrouped(String whole) {
        return whole.length() > 4 && !Character.isDigit(whole.charAt(whole.length() - 4));
    }
}
