package dev.cairn.store.evaluation;

import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Month;
import java.time.Year;
import java.time.ZoneOffset;
import org.jspecify.annotations.Nullable;

/**
 * Reads an ISO 8601 date, with or without a time and a zone. The JDK's parser takes a microsecond for each and throws
 * for each string that is none, and a histogram reads a million.
 */
public final class TimeText {
    private static final int SHORTEST_MOMENT = "2026-01-31T12:00".length();
    private static final int LONGEST_MOMENT = 64;
    private static final int NANOS_PER_SECOND = 1_000_000_000;

    private final String text;
    private int at;
    private boolean failed;
    private long seconds;
    private int nanos;

    private TimeText(String text) {
        this.text = text;
    }

    /** Since 1970, or NaN. With no zone it is in UTC, and a date is its midnight. */
    public static double micros(String text) {
        TimeText time = new TimeText(text);
        return time.read() ? (double) (time.seconds * 1_000_000 + time.nanos / 1000) : Double.NaN;
    }

    /**
     * For a date with a time, its instant as text that is the same for every spelling and sorts as instants do, among
     * other strings too. The search index stores this form.
     */
    public static @Nullable String instant(String text) {
        if (text.length() < SHORTEST_MOMENT || text.length() > LONGEST_MOMENT || text.charAt(4) != '-') {
            return null;
        }
        TimeText time = new TimeText(text);
        // With one nanosecond, every digit is written. A year outside 0 to 9999 has a sign.
        String utc = time.read()
                ? LocalDateTime.ofEpochSecond(time.seconds, 1, ZoneOffset.UTC).toString()
                : "-";
        return Character.isDigit(utc.charAt(0))
                ? utc.substring(0, utc.length() - 9)
                        + Integer.toString(NANOS_PER_SECOND + time.nanos).substring(1)
                : null;
    }

    private boolean read() {
        int year = number(4, 9999);
        int month = skip("-") ? number(2, 12) : 0;
        int day = skip("-") ? number(2, 31) : 0;
        if (failed || month == 0 || day == 0 || day > Month.of(month).length(Year.isLeap(year))) {
            return false;
        }
        seconds = LocalDate.of(year, month, day).toEpochDay() * 86_400;
        if (skip("Tt ")) {
            seconds += number(2, 23) * 3600L;
            failed |= !skip(":");
            seconds += number(2, 59) * 60L + (skip(":") ? number(2, 60) : 0);
            nanos = skip(".,") ? fraction() : 0;
            seconds -= zoneSeconds();
        }
        return !failed && at == text.length();
    }

    private int fraction() {
        int sum = 0;
        int worth = NANOS_PER_SECOND;
        do {
            worth /= 10;
            sum += number(1, 9) * worth;
        } while (isAtDigit());
        return sum;
    }

    private long zoneSeconds() {
        if (skip(" ")) {
            // As git and many instruments write it, and R's "UTC".
            failed |= at == text.length();
        }
        if (text.startsWith("UTC", at)) {
            at += "UTC".length();
            return 0;
        }
        int sign = skip("+") ? 1 : skip("-") ? -1 : 0;
        if (sign == 0) {
            skip("Zz");
            return 0;
        }
        long hours = number(2, 18);
        return sign * (hours * 3600 + (skip(":") || isAtDigit() ? number(2, 59) * 60L : 0));
    }

    private int number(int digits, int most) {
        int value = 0;
        for (int i = 0; i < digits; i++) {
            failed |= !isAtDigit();
            value = failed ? 0 : value * 10 + text.charAt(at++) - '0';
        }
        failed |= value > most;
        return value;
    }

    private boolean isAtDigit() {
        return !failed && at < text.length() && text.charAt(at) >= '0' && text.charAt(at) <= '9';
    }

    private boolean skip(String oneOf) {
        boolean found = at < text.length() && oneOf.indexOf(text.charAt(at)) >= 0;
        at += found ? 1 : 0;
        return found;
    }
}
