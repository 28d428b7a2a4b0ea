package dev.cairn.index.statistics;

import java.time.LocalDate;
import java.time.Month;
import java.time.Year;

/**
 * Reads an ISO 8601 date, with or without a time and a zone. The JDK's parser takes a microsecond for each and throws
 * for each string that is none, and a histogram reads a million.
 */
final class TimeText {
    private static final int MICROS_PER_SECOND = 1_000_000;

    private final String text;
    private int at;
    private boolean failed;

    private TimeText(String text) {
        this.text = text;
    }

    /** Since 1970, or NaN. With no zone it is in UTC, and a date is its midnight. */
    static double micros(String text) {
        return new TimeText(text).read();
    }

    private double read() {
        int year = number(4, 9999);
        int month = skip("-") ? number(2, 12) : 0;
        int day = skip("-") ? number(2, 31) : 0;
        if (failed || month == 0 || day == 0 || day > Month.of(month).length(Year.isLeap(year))) {
            return Double.NaN;
        }
        long seconds = LocalDate.of(year, month, day).toEpochDay() * 86_400;
        long micros = 0;
        if (skip("Tt ")) {
            seconds += number(2, 23) * 3600L;
            failed |= !skip(":");
            seconds += number(2, 59) * 60L + (skip(":") ? number(2, 60) : 0);
            micros = skip(".,") ? fraction() : 0;
            seconds -= zoneSeconds();
        }
        return failed || at < text.length() ? Double.NaN : (double) (seconds * MICROS_PER_SECOND + micros);
    }

    private long fraction() {
        long micros = 0;
        int worth = MICROS_PER_SECOND;
        do {
            worth /= 10;
            micros += (long) number(1, 9) * worth;
        } while (isAtDigit());
        return micros;
    }

    private long zoneSeconds() {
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
