package dev.cairn.cli.importing.sheets;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.cli.importing.sheets.Grid.Cell;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import java.util.EnumSet;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Looks at all of a column's cells, settles on a type, and then converts them. */
final class Column {
    /** These say that a value is missing, so they do not make a column text. They are kept as they are. */
    private static final Pattern PLACEHOLDER =
            Pattern.compile("(?i)n/?a|n\\.[ad]\\.|nd|nan|null|none|[-–—?.]|[-+]?inf(inity)?|#[A-Z/0]+[!?]?");

    private static final Pattern NOT_FINITE = Pattern.compile("(?i)nan|[-+]?inf(inity)?");

    private final String name;
    private final Set<String> declared;
    private final Set<DecimalMark> proven = EnumSet.noneOf(DecimalMark.class);
    private final Set<DecimalMark> possible = EnumSet.allOf(DecimalMark.class);
    private long numbers;
    private long booleans;
    private long texts;
    private String firstText = "";
    private String firstPlaceholder = "";
    /** A cell that is one number by one mark, and another number or none by the other. */
    private String doubtful = "";

    private @Nullable DecimalMark mark;

    /** {@code declared} holds the JSON types that a schema allows; none if it does not say. */
    Column(String name, Set<String> declared) {
        this.name = name;
        this.declared = declared;
    }

    String name() {
        return name;
    }

    boolean isEmpty() {
        return numbers + booleans + texts == 0;
    }

    boolean allowsNull() {
        return declared.contains("null");
    }

    /** The marks that its cells, if they are all numbers, cannot be read without. */
    Set<DecimalMark> proven() {
        return texts == 0 ? proven : Set.of();
    }

    void survey(Cell cell, long line) {
        String text = cell.text();
        if (cell.kind() == Cell.Kind.NUMBER || (cell.kind() == Cell.Kind.TYPED_IN && surveyNumber(text))) {
            numbers++;
        } else if (isBoolean(text)) {
            booleans++;
        } else if (PLACEHOLDER.matcher(text).matches()) {
            firstPlaceholder = firstPlaceholder.isEmpty() ? "'" + text + "' on line " + line : firstPlaceholder;
        } else if (texts++ == 0) {
            firstText = "'" + text + "' on line " + line;
        }
    }

    /** Chooses the decimal mark, and says what the user should know about the choice. */
    Optional<String> settle(@Nullable DecimalMark given, Set<DecimalMark> inSheet, Optional<DecimalMark> usual) {
        if (given != null) {
            mark = possible.contains(given) || !declared.isEmpty() ? given : null;
        } else if (proven.size() == 1 && possible.containsAll(proven)) {
            mark = proven.iterator().next();
            // Among decimal points, 1,5 is more likely a list.
            mark = mark == DecimalMark.COMMA && usual.isPresent() && inSheet.size() > 1 ? null : mark;
        } else if (proven.isEmpty()) {
            mark = (inSheet.size() == 1 ? inSheet.stream().findFirst() : usual)
                    .filter(likely -> likely.isIn(doubtful) && possible.contains(likely))
                    .orElse(null);
        }
        if (!declared.isEmpty() || numbers == 0) {
            return Optional.empty();
        } else if (texts > 0) {
            return numbers >= texts ? Optional.of("is read as text, because of " + firstText) : Optional.empty();
        } else if (!isNumeric() && booleans == 0) {
            return Optional.of("is read as text, because the decimal mark of '" + doubtful
                    + "' is uncertain; give --decimal point or --decimal comma");
        } else if (mark == DecimalMark.COMMA && given == null && usual.isPresent()) {
            return Optional.of("is read with a decimal comma, as in '" + doubtful + "'");
        }
        return firstPlaceholder.isEmpty()
                ? Optional.empty()
                : Optional.of(
                        "keeps " + firstPlaceholder + " as text; --missing or --nan-as-null makes such cells null");
    }

    /** Throws {@link MalformedJsonException} if the schema asks for a number and the cell could be two. */
    JsonNode convert(Cell cell, boolean nanAsNull) {
        String text = cell.text();
        if (nanAsNull && (texts == 0 || wantsNumber()) && isNotFinite(cell)) {
            return NullNode.getInstance();
        } else if (!declared.isEmpty()) {
            return asDeclared(cell).orElseGet(() -> TextNode.valueOf(text));
        } else if (isNumeric()) {
            return number(cell).orElseGet(() -> TextNode.valueOf(text));
        }
        return numbers + texts == 0 && isBoolean(text)
                ? BooleanNode.valueOf(Boolean.parseBoolean(text))
                : TextNode.valueOf(text);
    }

    private boolean surveyNumber(String text) {
        Optional<String> byPoint = DecimalMark.POINT.read(text);
        Optional<String> byComma = DecimalMark.COMMA.read(text);
        if (byPoint.isPresent() != byComma.isPresent()) {
            DecimalMark only = byPoint.isPresent() ? DecimalMark.POINT : DecimalMark.COMMA;
            possible.remove(only.other());
            if (only.isIn(text)) {
                proven.add(only);
            }
        }
        // Both marks read "100 200" alike, but it may well be two numbers.
        boolean spaced =
                byPoint.isPresent() && text.chars().anyMatch(c -> Character.isSpaceChar(c) || c == '\'' || c == '’');
        if (doubtful.isEmpty() && (spaced || !byPoint.equals(byComma))) {
            doubtful = text;
        }
        return byPoint.isPresent() || byComma.isPresent();
    }

    private boolean isNumeric() {
        return texts + booleans == 0 && (mark != null || doubtful.isEmpty());
    }

    private boolean wantsNumber() {
        return declared.contains("number") || declared.contains("integer");
    }

    private Optional<JsonNode> asDeclared(Cell cell) {
        String text = cell.text();
        boolean mayBeText = declared.contains("string");
        if (declared.contains("boolean") && (isBoolean(text) || (!mayBeText && !wantsNumber() && isYesOrNo(text)))) {
            return Optional.of(BooleanNode.valueOf(text.matches("(?i)true|yes|1")));
        } else if ((declared.contains("array") && text.startsWith("["))
                || (declared.contains("object") && text.startsWith("{"))) {
            return Optional.of(Json.parse(text));
        } else if (!mayBeText && allowsNull() && PLACEHOLDER.matcher(text).matches()) {
            return Optional.of(NullNode.getInstance());
        } else if (!wantsNumber()) {
            return Optional.empty();
        }
        return number(mayBeText ? cell : new Cell(text.replaceFirst("^(-?)0+(?=\\d)", "$1"), cell.kind()));
    }

    private Optional<JsonNode> number(Cell cell) {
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

    static boolean isNotFinite(Cell cell) {
        return NOT_FINITE.matcher(cell.text()).matches();
    }

    private static boolean isBoolean(String text) {
        return text.equalsIgnoreCase("true") || text.equalsIgnoreCase("false");
    }

    private static boolean isYesOrNo(String text) {
        return text.matches("(?i)yes|no|0|1");
    }
}
