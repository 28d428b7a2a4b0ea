package dev.cairn.data.search.where;

import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.data.records.index.IndexedRecords;
import dev.cairn.data.search.where.Expression.Constant;
import dev.cairn.data.search.where.Expression.Place;
import dev.cairn.json.Times;
import dev.cairn.store.query.Value;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.OffsetDateTime;
import java.time.YearMonth;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** The bare names of {@code where}, and what users mean by the constants that they compare them with. */
final class RecordField {
    private static final List<String> NAMES = List.of(
            "title",
            "alias",
            "tags",
            "owner",
            "creator",
            "created",
            "updated",
            "schema",
            "valid",
            "size",
            "locked",
            FileTests.ROOT);

    private RecordField() {}

    static Value.Path root(Place place) {
        String name = place.root().toLowerCase(Locale.ROOT);
        if (!name.equals("md") && !NAMES.contains(name)) {
            throw Token.fault(
                    place.position(),
                    "expected md." + place.root() + " for metadata, or one of the record fields "
                            + String.join(", ", NAMES));
        }
        return Value.Path.of(name.equals(FileTests.ROOT) ? IndexedRecords.FILES : name);
    }

    static boolean is(Expression expression, String... names) {
        return expression instanceof Place place
                && place.steps().isEmpty()
                && Stream.of(names).anyMatch(place.root()::equalsIgnoreCase);
    }

    /** {@code tags == "x"} can only mean one of the tags. */
    static Expression eachIfTags(Expression expression) {
        return is(expression, "tags")
                ? new Place("tags", List.of(Optional.empty()), expression.position())
                : expression;
    }

    /** Times are stored as text of one width, so a date or time is compared in that form. */
    static Expression suitedTo(Expression field, Expression other) {
        if (!is(field, "created", "updated") || !(other instanceof Constant constant)) {
            return other;
        }
        try {
            return new Constant(
                    TextNode.valueOf(Times.format(time(constant.value().asText()))), other.position());
        } catch (DateTimeParseException e) {
            throw Token.fault(other.position(), "expected a time such as \"2026-01-31\" or \"2026-01-31T12:00:00Z\"");
        }
    }

    private static Instant time(String text) {
        String iso = text.toUpperCase(Locale.ROOT).replace(' ', 'T');
        if (iso.matches(".*T.*[Z+-].*")) {
            return OffsetDateTime.parse(iso).toInstant();
        } else if (iso.contains("T")) {
            return LocalDateTime.parse(iso).toInstant(ZoneOffset.UTC);
        }
        LocalDate day = iso.length() <= "2026-01".length()
                ? YearMonth.parse(iso.contains("-") ? iso : iso + "-01").atDay(1)
                : LocalDate.parse(iso);
        return day.atStartOfDay().toInstant(ZoneOffset.UTC);
    }
}
