package dev.cairn.cli.importing.sheets;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Lines of a sheet, as in {@code 2,5-7,90-}. */
public final class LineNumbers {
    public static final LineNumbers NONE = new LineNumbers(List.of());

    private static final int MAX_RANGES = 1000;
    private static final Pattern RANGE = Pattern.compile("([1-9]\\d{0,11})(-(\\d{1,12})?)?");

    private record Range(long first, long last) {}

    private final List<Range> ranges;

    private LineNumbers(List<Range> ranges) {
        this.ranges = ranges;
    }

    /** Throws {@link IllegalArgumentException}, with a message for the user. */
    public static LineNumbers parse(String text) {
        List<String> parts = List.of(text.split(",", -1));
        if (parts.size() > MAX_RANGES) {
            throw new IllegalArgumentException("give at most " + MAX_RANGES + " lines or ranges");
        }
        return new LineNumbers(parts.stream().map(LineNumbers::range).toList());
    }

    boolean contains(long line) {
        for (Range range : ranges) {
            if (range.first() <= line && line <= range.last()) {
                return true;
            }
        }
        return false;
    }

    private static Range range(String text) {
        Matcher parts = RANGE.matcher(text.strip());
        if (parts.matches()) {
            long first = Long.parseLong(parts.group(1));
            long open = parts.group(2) == null ? first : Long.MAX_VALUE;
            long last = parts.group(3) == null ? open : Long.parseLong(parts.group(3));
            if (first <= last) {
                return new Range(first, last);
            }
        }
        throw new IllegalArgumentException("expected line numbers such as 2,5-7,90- but found '" + text + "'");
    }
}
