package dev.cairn.cli.importing.sheets;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.BooleanNode;
import com.fasterxml.jackson.databind.node.NullNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import com.fasterxml.jackson.databind.node.TextNode;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.json.schema.DeclaredTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;

/** Looks at all of a column's cells, settles on a type, and then converts them. */
final class Column {
    private static final Pattern NOT_FINITE = Pattern.compile("(?i)nan|[-+]?inf(inity)?");
    /** With the words that Excel writes in other languages. */
    private static final Pattern TRUE =
            Pattern.compile("(?i:true)|WAHR|VRAI|VERDADE(RO|IRO)|VERO|WAAR|SANT|SAND|PRAWDA|ИСТИНА");

    private static final Pattern FALSE = Pattern.compile("(?i:false)|FALSCH|FAUX|FALSO|ONWAAR|FALSKT?|FAŁSZ|ЛОЖЬ");
    private static final Pattern YES_OR_NO = Pattern.compile("(?i)yes|no|0|1");

    private final String name;
    private final ColumnPath path;
    private final SheetOptions options;

    /** The JSON types that a schema allows; none if it does not say. */
    private final Set<String> declared;

    private final ColumnNumbers numbers = new ColumnNumbers();
    private final ColumnDates dates;
    private long booleans;
    private long texts;
    private String firstText = "";
    private String firstPlaceholder = "";
    private String firstTranslated = "";
    private boolean allHaveUnits = true;
    private boolean numeric;

    /** {@code text} if the sheet itself says that the column is. */
    Column(String name, DeclaredTypes schema, boolean text, SheetOptions options) {
        this.name = name;
        this.path = ColumnPath.of(name, schema);
        this.options = options;
        Set<String> types = path.types().names();
        this.declared = text && types.isEmpty() ? Set.of("string") : types;
        this.dates = new ColumnDates(path.types(), options.dates());
    }

    static String nameAt(List<String> header, int index) {
        if (!header.get(index).isEmpty()) {
            return header.get(index);
        }
        String label = "column " + (index + 1);
        return header.contains(label) ? label + " (unnamed)" : label;
    }

    String name() {
        return name;
    }

    boolean isEmpty() {
        return numbers.count() + booleans + texts == 0;
    }

    boolean hasText() {
        return texts > 0 || numbers.mayBeNames();
    }

    /** The marks that its cells, if they are all numbers, cannot be read without. */
    Set<DecimalMark> proven() {
        return texts == 0 ? numbers.proven() : Set.of();
    }

    void survey(Cell cell, long line) {
        String text = cell.text();
        if (options.nanAsNull() && NOT_FINITE.matcher(text).matches()) {
            return;
        }
        dates.survey(cell, line);
        if (numbers.survey(cell)) {
            return;
        } else if (truth(text).isPresent()) {
            booleans++;
            firstTranslated = firstTranslated.isEmpty() && !text.matches("(?i)true|false") ? text : firstTranslated;
        } else if (cell.isPlaceholder()) {
            firstPlaceholder = firstPlaceholder.isEmpty() ? "'" + text + "' on line " + line : firstPlaceholder;
        } else {
            firstText = texts++ == 0 ? "'" + text + "' on line " + line : firstText;
            allHaveUnits = allHaveUnits && UnitRows.isNumberWithUnit(text);
        }
    }

    /** Chooses how to read the cells, and says what the user should know about the choice. */
    List<String> settle(boolean titles, Set<DecimalMark> inSheet, Optional<DecimalMark> usual) {
        numbers.settle(options.decimal(), !declared.isEmpty(), inSheet, usual);
        boolean names = numbers.areNames(titles);
        numeric = texts + booleans == 0 && numbers.areCertain() && !names;
        List<String> notes = new ArrayList<>(dates.settle());
        if (!declared.isEmpty()) {
            return notes;
        } else if (numbers.count() == 0) {
            if (texts == 0 && !firstTranslated.isEmpty()) {
                notes.add("is read as true and false, as Excel means by '" + firstTranslated + "'");
            } else if (texts > 0 && allHaveUnits && !titles) {
                notes.add("is read as text, because of the unit in " + firstText
                        + "; for numbers, move it to the header");
            }
        } else if (texts > 0) {
            if (numbers.count() >= texts) {
                notes.add("is read as text, because of " + firstText);
            }
        } else if (booleans == 0) {
            notes.addAll(numbers.notes(names, options.decimal() == null && usual.isPresent()));
            if (numeric && !firstPlaceholder.isEmpty()) {
                notes.add("keeps " + firstPlaceholder + " as text; --missing or --nan-as-null makes such cells null");
            }
        }
        return notes;
    }

    String pointer() {
        return path.pointer();
    }

    /** False if it is left out. Throws {@link MalformedJsonException} if the cell could mean two things, or none. */
    boolean put(Cell cell, ObjectNode values, boolean keepsNull) {
        try {
            JsonNode value = cell.isEmpty() ? NullNode.getInstance() : convert(cell);
            boolean kept = !value.isNull() || keepsNull || declared.contains("null");
            if (kept) {
                path.put(values, value);
            }
            return kept;
        } catch (MalformedJsonException e) {
            throw new MalformedJsonException("", "in the column '" + name + "', " + e.getMessage());
        }
    }

    private JsonNode convert(Cell cell) {
        String text = cell.text();
        if (options.nanAsNull()
                && (texts == 0 || wantsNumber())
                && NOT_FINITE.matcher(text).matches()) {
            return NullNode.getInstance();
        }
        Optional<JsonNode> value = Optional.empty();
        if (!declared.isEmpty()) {
            value = asDeclared(cell);
        } else if (numbers.count() > 0 && numeric) {
            value = numbers.convert(cell);
        } else if (numbers.count() + texts == 0) {
            value = truth(text).map(BooleanNode::valueOf);
        }
        return value.orElseGet(() -> TextNode.valueOf(dates.convert(text).orElse(text)));
    }

    private boolean wantsNumber() {
        return declared.contains("number") || declared.contains("integer");
    }

    private Optional<JsonNode> asDeclared(Cell cell) {
        String text = cell.text();
        boolean mayBeText = declared.contains("string");
        if (declared.contains("boolean") && truth(text).isPresent()) {
            return truth(text).map(BooleanNode::valueOf);
        } else if (declared.contains("boolean")
                && !mayBeText
                && !wantsNumber()
                && YES_OR_NO.matcher(text).matches()) {
            return Optional.of(BooleanNode.valueOf(text.matches("(?i)yes|1")));
        } else if ((declared.contains("array") && text.startsWith("["))
                || (declared.contains("object") && text.startsWith("{"))) {
            return Optional.of(Json.parse(text));
        } else if (!mayBeText && declared.contains("null") && cell.isPlaceholder()) {
            return Optional.of(NullNode.getInstance());
        } else if (!wantsNumber()) {
            return Optional.empty();
        }
        return numbers.convert(mayBeText ? cell : new Cell(text.replaceFirst("^(-?)0+(?=\\d)", "$1"), cell.kind()));
    }

    private static Optional<Boolean> truth(String text) {
        boolean isTrue = TRUE.matcher(text).matches();
        return isTrue || FALSE.matcher(text).matches() ? Optional.of(isTrue) : Optional.empty();
    }
}
