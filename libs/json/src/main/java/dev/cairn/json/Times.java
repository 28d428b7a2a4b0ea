package dev.cairn.json;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonMappingException;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.SerializerProvider;
import java.io.IOException;
import java.time.DateTimeException;
import java.time.Instant;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeFormatterBuilder;
import java.util.Locale;
import java.util.regex.Pattern;

/** RFC 3339 in UTC with exactly six decimals, so that times sort as text in the order that they happened. */
public final class Times {
    private static final DateTimeFormatter FORMAT =
            new DateTimeFormatterBuilder().appendInstant(6).toFormatter(Locale.ROOT);

    // Outside these, a time is not RFC 3339, does not sort as text, and may not be readable once stored.
    private static final Instant EARLIEST = Instant.parse("0000-01-01T00:00:00Z");
    private static final Instant LATEST = Instant.parse("9999-12-31T23:59:59.999999999Z");

    private static final Pattern AS_WRITTEN = Pattern.compile("\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d\\.\\d{6}Z");

    private Times() {}

    public static String format(Instant time) {
        return FORMAT.format(time);
    }

    /** Every stored document has times as written here, and the general parser would take a quarter of its reading. */
    private static Instant parse(String text) {
        if (!AS_WRITTEN.matcher(text).matches()) {
            return OffsetDateTime.parse(text).toInstant();
        }
        return LocalDateTime.of(
                        Integer.parseInt(text, 0, 4, 10),
                        Integer.parseInt(text, 5, 7, 10),
                        Integer.parseInt(text, 8, 10, 10),
                        Integer.parseInt(text, 11, 13, 10),
                        Integer.parseInt(text, 14, 16, 10),
                        Integer.parseInt(text, 17, 19, 10),
                        Integer.parseInt(text, 20, 26, 10) * 1000)
                .toInstant(ZoneOffset.UTC);
    }

    static final class Serializer extends JsonSerializer<Instant> {
        @Override
        public void serialize(Instant time, JsonGenerator out, SerializerProvider provider) throws IOException {
            out.writeString(format(time));
        }
    }

    static final class Deserializer extends JsonDeserializer<Instant> {
        @Override
        public Instant deserialize(JsonParser in, DeserializationContext context) throws IOException {
            try {
                Instant time = parse(in.getText());
                if (time.isBefore(EARLIEST) || time.isAfter(LATEST)) {
                    throw JsonMappingException.from(in, "expected a time in the years 0000 to 9999");
                }
                return time;
            } catch (DateTimeException e) {
                throw JsonMappingException.from(in, "expected a time such as 2026-01-31T12:00:00Z");
            }
        }
    }
}
