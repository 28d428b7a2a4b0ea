package dev.cairn.cli.auth;

import static java.util.Objects.requireNonNull;

import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads when something should stop working. */
final class Expiry implements ITypeConverter<Instant> {
    static final String FORMS = "a span (30m, 12h, 90d), a date (the start of that day in UTC) or an RFC 3339 time";

    private static final Pattern SPAN = Pattern.compile("(\\d{1,5})([mhd])");
    private static final Map<String, Duration> UNITS =
            Map.of("m", Duration.ofMinutes(1), "h", Duration.ofHours(1), "d", Duration.ofDays(1));

    @Override
    public Instant convert(String text) {
        Matcher span = SPAN.matcher(text);
        if (span.matches()) {
            return Instant.now()
                    .plus(requireNonNull(UNITS.get(span.group(2))).multipliedBy(Long.parseLong(span.group(1))));
        }
        try {
            return text.contains("T")
                    ? OffsetDateTime.parse(text).toInstant()
                    : LocalDate.parse(text).atStartOfDay(ZoneOffset.UTC).toInstant();
        } catch (DateTimeParseException e) {
            throw new TypeConversionException("'" + text + "' is not " + FORMS);
        }
    }
}
