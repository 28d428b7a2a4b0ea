package dev.cairn.cli.importing.sheets;

import java.util.List;
import java.util.regex.Pattern;

/** Tells a line of units or types, right below the header, from a record. */
final class UnitRows {
    private static final Pattern LABEL =
            Pattern.compile("(?iu)#?(units?|einheit(en)?|unit[ée]s?|unidad(es)?|unità|eenheid|(data ?)?types?):?|[-–]");
    private static final Pattern BRACKETED = Pattern.compile("[\\[(<](?![\\d.,\\s]+.$|[\"{\\[]).{0,30}[\\])>]");
    private static final Pattern TYPE = Pattern.compile(
            "(?i)string|str|text|char(acter)?|categor(y|ical)|factor|object"
                    + "|number|num(eric)?|int(eger|32|64)?|float(32|64)?|double|decimal|real|bool(ean)?|logical|date(time)?|time");
    private static final Pattern UNIT = Pattern.compile(
            "[pnµμumcdhkMG]?(m|g|s|[lL]|M|mol|Hz|Pa|V|A|W|J|eV|K|Da|bar|bp)[²³23]?"
                    + "|°.?|deg ?.?|%|h|d|min|sec|days?|years?|rpm|pp[mb]|Å|AU|OD|RFU|[\\p{L}°%]{1,5}/[\\p{L}²³\\d]{1,5}");

    private UnitRows() {}

    static boolean is(Line line, List<Line> below) {
        Cell first = line.cell(0);
        if (first.text().startsWith("#q2:")) {
            return true;
        } else if (line.hasNumber()) {
            return false;
        }
        boolean unnamed = first.isEmpty() || LABEL.matcher(first.text()).matches();
        boolean telling = false;
        for (int i = unnamed ? 1 : 0; i < line.width(); i++) {
            Cell cell = line.cell(i);
            if (cell.isEmpty() || cell.text().matches("[-–]")) {
                continue;
            }
            int column = i;
            boolean overNumbers = !cell.isPlaceholder()
                    && below.stream().anyMatch(other -> other.cell(column).isNumber());
            boolean bracketed = BRACKETED.matcher(cell.text()).matches() && !cell.isPlaceholder();
            boolean known = bracketed
                    || TYPE.matcher(cell.text()).matches()
                    || UNIT.matcher(cell.text()).matches();
            // Alone in front, "A" or "d" is the name of a record.
            boolean name = i == 0 && !overNumbers && UNIT.matcher(cell.text()).matches();
            if (name || !(known || (unnamed && overNumbers))) {
                return false;
            }
            telling |= overNumbers || (bracketed && unnamed);
        }
        return telling && (unnamed || line.filled() > 1);
    }
}
