package dev.cairn.cli.importing.sheets;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.json.MalformedJsonException;
import dev.cairn.json.schema.DeclaredTypes;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Learns from all of a column's dates how they are written, and rewrites them as ISO 8601 where that is wanted. */
final class ColumnDates {
    private static final Pattern ISO =
            Pattern.compile("\\d{4}-\\d\\d-\\d\\d([T ]\\d\\d:\\d\\d(:\\d\\d(\\.\\d+)?)?(Z|[-+]\\d\\d:\\d\\d)?)?");
    private static final Pattern RFC_3339 =
            Pattern.compile(".{10}T\\d\\d:\\d\\d:\\d\\d(\\.\\d+)?(Z|[-+]\\d\\d:\\d\\d)");
    private static final Pattern DOTTED = Pattern.compile("\\d{1,2}\\. ?\\d");

    private final SheetOptions.Dates options;
    private final boolean wantsDay;
    private final boolean wantsInstant;
    private final Set<DateOrder> possible = EnumSet.allOf(DateOrder.class);
    private long dates;
    private String firstOther = "";
    private String firstUnlikeIso = "";
    private String firstShortYear = "";
    private String firstDoubtful = "";

    ColumnDates(DeclaredTypes types, SheetOptions.Dates options) {
        this.options = options;
        this.wantsDay = types.hasFormat("date");
        this.wantsInstant = types.hasFormat("date-time");
    }

    void survey(Cell cell, long line) {
        if (dates == 0 && !firstOther.isEmpty() && !isDeclared() && !options.wanted()) {
            return;
        }
        String text = cell.text();
        Optional<WrittenDate> date = WrittenDate.parse(text);
        if (date.isEmpty()) {
            firstOther = firstOther.isEmpty() && !cell.isPlaceholder() ? "'" + text + "' on line " + line : firstOther;
            return;
        }
        dates++;
        possible.retainAll(date.get().readings().keySet());
        if (firstUnlikeIso.isEmpty() && !ISO.matcher(text).matches()) {
            firstUnlikeIso = text;
        }
        if (firstShortYear.isEmpty() && date.get().shortYear()) {
            firstShortYear = text;
        }
        if (firstDoubtful.isEmpty() && new HashSet<>(date.get().readings().values()).size() > 1) {
            firstDoubtful = text;
        }
    }

    /** Settles the order, and says what was assumed or could be asked for. */
    List<String> settle() {
        List<String> notes = new ArrayList<>();
        DateOrder given = options.order();
        if (given != null) {
            possible.clear();
            possible.add(given);
        } else if (possible.contains(DateOrder.DMY)
                && DOTTED.matcher(firstDoubtful).lookingAt()) {
            possible.retainAll(Set.of(DateOrder.DMY));
        }
        if (!converts()) {
            if (options.wanted() && dates > 0) {
                notes.add("keeps its dates as they are written, because of " + firstOther);
            } else if (firstOther.isEmpty() && !firstUnlikeIso.isEmpty()) {
                notes.add("keeps dates such as '" + firstUnlikeIso
                        + "' as text, which no range finds; --dates makes them ISO 8601");
            }
            return notes;
        }
        if (given == null && possible.size() == 1 && !firstDoubtful.isEmpty()) {
            notes.add(
                    "is read in the order " + possible.iterator().next().name().toLowerCase(Locale.ROOT) + ", as in '"
                            + firstDoubtful + "'; if that is wrong, give --date-order");
        }
        if (!firstShortYear.isEmpty()) {
            notes.add("has years of two digits, as in '" + firstShortYear + "', which are read as 1969 to 2068");
        }
        return notes;
    }

    /** Empty for what stays as it is. Throws {@link MalformedJsonException} if the cell could be two moments, or none. */
    Optional<String> convert(String text) {
        if (!converts() || (!wantsDay && RFC_3339.matcher(text).matches())) {
            return Optional.empty();
        }
        return WrittenDate.parse(text).map(date -> iso(text, date));
    }

    private boolean isDeclared() {
        return wantsDay || wantsInstant;
    }

    private boolean converts() {
        return dates > 0 && (isDeclared() || (options.wanted() && firstOther.isEmpty()));
    }

    private String iso(String text, WrittenDate date) {
        LocalDate day = day(text, date);
        LocalTime time = date.time();
        boolean midnight = LocalTime.MIDNIGHT.equals(time) && date.offset() == null;
        if (time == null ? wantsDay || !wantsInstant : midnight && wantsDay && !wantsInstant) {
            return day.toString();
        }
        LocalDateTime moment = day.atTime(requireNonNullElse(time, LocalTime.MIDNIGHT));
        ZoneOffset offset = date.offset();
        ZoneId zone = offset == null ? options.zone() : offset;
        if (zone == null && wantsInstant) {
            throw refusal(
                    text,
                    "has no time zone, which the schema's date-time needs; give --timezone, such as"
                            + " --timezone Europe/Berlin or --timezone UTC");
        } else if (zone == null) {
            return DateTimeFormatter.ISO_LOCAL_DATE_TIME.format(moment);
        }
        List<ZoneOffset> offsets = zone.getRules().getValidOffsets(moment);
        if (offsets.size() != 1) {
            throw refusal(
                    text,
                    (offsets.isEmpty() ? "does not exist" : "occurs twice") + " in " + zone
                            + ", as the clocks change; write its offset, or give one such as --timezone +01:00");
        }
        return DateTimeFormatter.ISO_OFFSET_DATE_TIME.format(moment.atOffset(offsets.get(0)));
    }

    private LocalDate day(String text, WrittenDate date) {
        // Where the column contradicts itself, each cell stands alone.
        List<LocalDate> days = date.readings().entrySet().stream()
                .filter(reading -> possible.isEmpty() || possible.contains(reading.getKey()))
                .map(Map.Entry::getValue)
                .distinct()
                .toList();
        if (days.isEmpty()) {
            throw refusal(text, "is no date in the order that --date-order gives");
        } else if (days.size() > 1) {
            throw refusal(
                    text, "could be " + days.get(0) + " or " + days.get(1) + "; give --date-order dmy, mdy or ymd");
        }
        return days.get(0);
    }

    private static MalformedJsonException refusal(String text, String cause) {
        return new MalformedJsonException("", "'" + text + "' " + cause);
    }
}
