package dev.cairn.cli.importing.sheets;

import java.math.BigDecimal;
import java.math.MathContext;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.format.DateTimeFormatter;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a workbook's number means under its format: a number, a date, a time, or digits such as 007. */
final class NumberCells {
    /** The digits that Excel shows. Those beyond are noise from binary fractions. */
    private static final MathContext SHOWN = new MathContext(15);

    private static final Pattern LITERALS = Pattern.compile("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general");
    private static final long SECONDS_A_DAY = Duration.ofDays(1).toSeconds();
    private static final int MAX_SCALE = 400;

    private NumberCells() {}

    static Cell formatted(BigDecimal number, int formatId, @Nullable String format, Supplier<LocalDateTime> asDate) {
        String code = LITERALS.matcher(Objects.toString(format, "").toLowerCase(Locale.ROOT))
                .replaceAll("");
        boolean builtInDate = (formatId >= 14 && formatId <= 17)
                || (formatId >= 27 && formatId <= 36)
                || (formatId >= 50 && formatId <= 58);
        if (builtInDate || code.matches(".*[yd].*") || (code.contains("m") && !code.matches(".*[hs].*"))) {
            return date(asDate.get(), code.contains("h"));
        } else if (code.matches(".*[hs].*")) {
            long millis = Math.round(number.abs().doubleValue() * SECONDS_A_DAY * 1000);
            return time(Duration.ofMillis(number.signum() * millis));
        }
        return number(number, code.matches("0+") ? code.length() : 0);
    }

    /** A whole number that is shown with zeros in front, up to {@code width} digits, is text. */
    static Cell number(BigDecimal stored, int width) {
        if (Math.abs((long) stored.scale()) > MAX_SCALE) {
            return new Cell("a number is beyond what a spreadsheet holds", Cell.Kind.FAULT);
        }
        String text = spell(stored.scale() > 0 ? stored.round(SHOWN) : stored);
        return text.length() < width && text.matches("\\d+")
                ? new Cell("0".repeat(width - text.length()) + text, Cell.Kind.TEXT)
                : new Cell(text, Cell.Kind.NUMBER, spell(withoutNoise(stored)));
    }

    static Cell date(LocalDateTime moment, boolean showsTime) {
        return new Cell(
                showsTime || !moment.toLocalTime().equals(LocalTime.MIDNIGHT)
                        ? DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment)
                        : moment.toLocalDate().toString(),
                Cell.Kind.TEXT);
    }

    /** A time of day, or a duration, whose hours may pass 24. */
    static Cell time(Duration signed) {
        Duration time = signed.abs();
        return new Cell(
                (signed.isNegative() ? "-" : "")
                        + String.format(
                                Locale.ROOT,
                                "%02d:%02d:%02d",
                                time.toHours(),
                                time.toMinutesPart(),
                                time.toSecondsPart())
                        + (time.toMillisPart() == 0 ? "" : String.format(Locale.ROOT, ".%03d", time.toMillisPart())),
                Cell.Kind.TEXT);
    }

    /** Excel saves 7.1 as 7.0999999999999996, which is the same binary fraction. */
    private static BigDecimal withoutNoise(BigDecimal stored) {
        BigDecimal shown = stored.round(SHOWN);
        return stored.scale() > 0 && shown.doubleValue() == stored.doubleValue() ? shown : stored;
    }

    private static String spell(BigDecimal value) {
        BigDecimal number = value.stripTrailingZeros();
        return Math.abs(number.scale()) > 20 ? number.toString() : number.toPlainString();
    }
}
