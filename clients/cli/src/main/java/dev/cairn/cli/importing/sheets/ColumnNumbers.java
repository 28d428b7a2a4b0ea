package dev.cairn.cli.importing.sheets;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Learns from all of a column's numbers which decimal mark they have, and whether they are names after all. */
final class ColumnNumbers {
    /** The well or clone 1E3. Programs write a number with a sign in its exponent, or with a fraction. */
    private static final Pattern LIKE_A_NAME = Pattern.compile("\\d+[eE]\\d+");

    private final Set<DecimalMark> proven = EnumSet.noneOf(DecimalMark.class);
    private final Set<DecimalMark> possible = EnumSet.allOf(DecimalMark.class);
    private long count;
    private long capitalNames;
    private String firstLikeAName = "";

    /** A cell that is one number by one mark, and another number or none by the other. */
    private String doubtful = "";

    private @Nullable DecimalMark mark;

    long count() {
        return count;
    }

    Set<DecimalMark> proven() {
        return proven;
    }

    /** Returns whether the cell is a number. */
    boolean survey(Cell cell) {
        boolean number = cell.kind() == Cell.Kind.NUMBER || (cell.kind() == Cell.Kind.TYPED_IN && survey(cell.text()));
        count += number ? 1 : 0;
        return number;
    }

    void settle(@Nullable DecimalMark given, boolean declared, Set<DecimalMark> inSheet, Optional<DecimalMark> usual) {
        if (given != null) {
            mark = possible.contains(given) || declared ? given : null;
        } else if (proven.size() == 1 && possible.containsAll(proven)) {
            mark = proven.iterator().next();
            // Among decimal points, 1,5 is more likely a list.
            mark = mark == DecimalMark.COMMA && usual.isPresent() && inSheet.size() > 1 ? null : mark;
        } else if (proven.isEmpty()) {
            mark = (inSheet.size() == 1 ? inSheet.stream().findFirst() : usual)
                    .filter(likely -> likely.isIn(doubtful) && possible.contains(likely))
                    .orElse(null);
        }
    }

    boolean areCertain() {
        return mark != null || doubtful.isEmpty();
    }

    boolean mayBeNames() {
        return !firstLikeAName.isEmpty();
    }

    boolean areNames(boolean titles) {
        return mayBeNames() && (titles || capitalNames == count);
    }

    List<String> notes(boolean names, boolean expectsPoint) {
        if (names) {
            return List.of("is read as text, because '" + firstLikeAName
                    + "' looks like a name; a schema can make it a number");
        } else if (!areCertain()) {
            return List.of("is read as text, because the decimal mark of '" + doubtful
                    + "' is uncertain; give --decimal point or --decimal comma");
        }
        List<String> notes = new ArrayList<>();
        if (mark == DecimalMark.COMMA && expectsPoint) {
            notes.add("is read with a decimal comma, as in '" + doubtful + "'");
        }
        if (mayBeNames()) {
            notes.add("is read as numbers, '" + firstLikeAName + "' too; a schema can make it text");
        }
        return notes;
    }

    /** Throws {@link MalformedJsonException} if the cell could be two numbers. */
    Optional<JsonNode> convert(Cell cell) {
        String text = cell.text();
        if (cell.kind() == Cell.Kind.NUMBER) {
            return Optional.of(Json.parse(text));
        } else if (mark != null) {
            return mark.read(text).map(Json::parse);
        }
        Optional<String> byPoint = DecimalMark.POINT.read(text);
        Optional<String> byComma = DecimalMark.COMMA.read(text);
        if (byPoint.isPresent() && byComma.isPresent() && !byPoint.equals(byComma)) {
            throw new MalformedJsonException(
                    "",
                    "'" + text + "' could be " + byPoint.get() + " or " + byComma.get()
                            + "; give --decimal point or --decimal comma");
        }
        return byPoint.or(() -> byComma).map(Json::parse);
    }

    private boolean survey(String text) {
        Optional<String> byPoint = DecimalMark.POINT.read(text);
        Optional<String> byComma = DecimalMark.COMMA.read(text);
        if (byPoint.isEmpty() && byComma.isEmpty()) {
            return false;
        } else if (byPoint.isPresent() != byComma.isPresent()) {
            DecimalMark only = byPoint.isPresent() ? DecimalMark.POINT : DecimalMark.COMMA;
            possible.remove(only.other());
            if (only.isIn(text)) {
                proven.add(only);
            }
        }
        // Both marks read "100 200" alike, but it may well be two numbers. With a no-break space it is one.
        if (doubtful.isEmpty() && (text.contains(" ") || !byPoint.equals(byComma))) {
            doubtful = text;
        }
        if (LIKE_A_NAME.matcher(text).matches()) {
            firstLikeAName = firstLikeAName.isEmpty() ? text : firstLikeAName;
            capitalNames += text.contains("E") ? 1 : 0;
        }
        return true;
    }
}
