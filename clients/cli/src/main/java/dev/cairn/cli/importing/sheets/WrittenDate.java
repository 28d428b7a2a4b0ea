package dev.cairn.cli.importing.sheets;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.Month;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.TextStyle;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A date as people and programs write it, with or without a time.
 *
 * @param readings the date that it is under each order that makes it one
 */
record WrittenDate(
        Map<DateOrder, LocalDate> readings,
        boolean shortYear,
        @Nullable LocalTime time,
        @Nullable ZoneOffset offset) {
    private static final int MAX_LENGTH = 64;
    /** As in POSIX, two digits are a year from 1969 to 2068. */
    private static final int PIVOT = 69;

    private static final Pattern TIME = Pattern.compile("(?i)(?:T|,? +|:(?=\\d\\d:\\d\\d:\\d\\d))(\\d{1,2}):(\\d\\d)"
            + "(?::(\\d\\d)(?:[.,](\\d{1,9}))?)? ?(?:([ap])\\.?m\\.?)? ?(?:(Z|UTC|GMT)|([-+]\\d\\d(?::?\\d\\d)?))?$");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})(?:[-/.]|[年년]) ?(\\d{1,2})(?:[-/.]|[月월]) ?(\\d{1,2})[.日일]?");
    /** 1.2.10 is a version, so a short year after dots needs the zeros. */
    private static final Pattern NUMERIC = Pattern.compile(
            "(?!\\d\\.\\d+\\.\\d\\d$|\\d+\\.\\d\\.\\d\\d$)(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d\\d)");

    private static final Pattern DAY_THEN_NAME = Pattern.compile(
            "(\\d{1,2})(?:st|nd|rd|th|er)?(?: de |[-./ ]{0,2})(\\p{L}{3,12})(?: de |[-.,/ ]{0,2})(\\d{4}|\\d\\d)");
    private static final Pattern NAME_THEN_DAY =
            Pattern.compile("(\\p{L}{3,12})[-. ]{1,2}(\\d{1,2})(?:st|nd|rd|th)?[-, ]{1,2}(\\d{4})");

    /** Loaded only once a cell looks as if it named a month. */
    private static final class Months {
        static final Map<String, Integer> BY_NAME = new HashMap<>(Map.of("sept", 9, "mrz", 3));

        static {
            for (String language :
                    List.of("en", "de", "fr", "es", "it", "pt", "nl", "sv", "da", "nb", "pl", "ru", "tr")) {
                for (Month month : Month.values()) {
                    for (TextStyle style : List.of(TextStyle.FULL, TextStyle.SHORT, TextStyle.SHORT_STANDALONE)) {
                        String name = month.getDisplayName(style, Locale.forLanguageTag(language));
                        BY_NAME.putIfAbsent(name.toLowerCase(Locale.ROOT).replace(".", ""), month.getValue());
                    }
                }
            }
        }
    }

    static Optional<WrittenDate> parse(String cell) {
        if (cell.length() > MAX_LENGTH) {
            return Optional.empty();
        }
        String text = cell.replace('\u00a0', ' ').replace('\u202f', ' ');
        Matcher clock = TIME.matcher(text);
        try {
            return clock.find()
                    ? date(text.substring(0, clock.start()), time(clock), offset(clock))
                    : date(text, null, null);
        } catch (DateTimeException noSuchTime) {
            return Optional.empty();
        }
    }

    private static Optional<WrittenDate> date(String text, @Nullable LocalTime time, @Nullable ZoneOffset offset) {
        Map<DateOrder, LocalDate> readings = new EnumMap<>(DateOrder.class);
        Matcher yearFirst = YEAR_FIRST.matcher(text);
        Matcher numeric = NUMERIC.matcher(text);
        Matcher dayFirst = DAY_THEN_NAME.matcher(text);
        Matcher nameFirst = NAME_THEN_DAY.matcher(text);
        Optional<LocalDate> certain = Optional.empty();
        String year = "";
        if (yearFirst.matches()) {
            certain = day(yearFirst.group(1), Integer.parseInt(yearFirst.group(2)), yearFirst.group(3));
        } else if (numeric.matches()) {
            String first = numeric.group(1);
            String second = numeric.group(3);
            year = numeric.group(4);
            day(year, Integer.parseInt(second), first).ifPresent(date -> readings.put(DateOrder.DMY, date));
            day(year, Integer.parseInt(first), second).ifPresent(date -> readings.put(DateOrder.MDY, date));
            if (first.length() == 2 && year.length() == 2) {
                day(first, Integer.parseInt(second), year).ifPresent(date -> readings.put(DateOrder.YMD, date));
            }
        } else if (dayFirst.matches()) {
            year = dayFirst.group(3);
            certain = day(year, month(dayFirst.group(2)), dayFirst.group(1));
        } else if (nameFirst.matches()) {
            certain = day(nameFirst.group(3), month(nameFirst.group(1)), nameFirst.group(2));
        }
        certain.ifPresent(date -> EnumSet.allOf(DateOrder.class).forEach(order -> readings.put(order, date)));
        return readings.isEmpty()
                ? Optional.empty()
                : Optional.of(new WrittenDate(readings, year.length() == 2, time, offset));
    }

    private static int month(String name) {
        return Months.BY_NAME.getOrDefault(name.toLowerCase(Locale.ROOT), 0);
    }

    private static Optional<LocalDate> day(String year, int month, String day) {
        int number = Integer.parseInt(year);
        int century = number < PIVOT ? 2000 : 1900;
        int whole = year.length() == 2 ? century + number : number;
        return month >= 1 && month <= 12 && YearMonth.of(whole, month).isValidDay(Integer.parseInt(day))
                ? Optional.of(LocalDate.of(whole, month, Integer.parseInt(day)))
                : Optional.empty();
    }

    private static LocalTime time(Matcher clock) {
        int hour = Integer.parseInt(clock.group(1));
        String half = clock.group(5);
        if (half != null && hour <= 12) {
            hour = hour % 12 + (half.equalsIgnoreCase("p") ? 12 : 0);
        }
        return LocalTime.of(
                hour,
                Integer.parseInt(clock.group(2)),
                Integer.parseInt(Objects.toString(clock.group(3), "0")),
                Integer.parseInt((Objects.toString(clock.group(4), "") + "000000000").substring(0, 9)));
    }

    private static @Nullable ZoneOffset offset(Matcher clock) {
        if (clock.group(6) != null) {
            return ZoneOffset.UTC;
        }
        return clock.group(7) == null ? null : ZoneOffset.of(clock.group(7));
    }
}
