package dev.cairn.cli.importing.sheets;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Tells a line of units or types, right below the header, from a record. */
final class UnitRows {
    private static final Pattern LABEL = Pattern.compile(
            "(?iu)#?(units?|einheit(en)?|unit[ée]s?|unidad(es)?|unità|eenheid|(data ?)?types?):?|[-–]|(?-i:TS|UTC)");
    private static final Pattern BRACKETED = Pattern.compile("[\\[(<](?![\\d.,\\s]+.$|[\"{\\[]).{0,30}[\\])>]");
    private static final Pattern TYPE = Pattern.compile(
            "(?i)string|str|text|char(acter)?|categor(y|ical)|factor|object"
                    + "|number|num(eric)?|int(eger|32|64)?|float(32|64)?|double|decimal|real|bool(ean)?|logical|date(time)?|time");
    private static final Pattern UNIT = Pattern.compile(
            "[pnµμumcdhkMG]?(m|g|s|[lL]|M|mol|Hz|Pa|V|A|W|J|eV|K|Da|bar|bp)[²³23]?"
                    + "|°.?|deg ?.?|%|h|d|min|sec|days?|years?|rpm|pp[mb]|Å|AU|OD|RFU|[\\p{L}°%]{1,5}/[\\p{L}²³\\d]{1,5}");
    /** No record has one of these where the others have numbers. */
    private static final Pattern UNMISTAKABLE = Pattern.compile(
            "[\\[(]?(°.?|deg(rees?)?[ _]?([CFK]|north|east)|[pnµμumk]?(g|mol|m)/[pnµμumdk]?([lL]|g|s|m[²³23]))[\\])]?");

    private static final Pattern MEASURE = Pattern.compile("[-−]?\\d+(?:[.,]\\d+)?(?:\\h|(?=[%°]))(.+)");

    private UnitRows() {}

    /** Such as "5 mg" or "12%". */
    static boolean isNumberWithUnit(String text) {
        Matcher measure = MEASURE.matcher(text);
        return measure.matches() && UNIT.matcher(measure.group(1)).matches();
    }

    static boolean is(Line line, List<Line> below) {
        Cell first = line.cell(0);
        if (first.text().startsWith("#q2:")) {
            return true;
        } else if (line.hasNumber()) {
            return false;
        }
        boolean unnamed = first.isEmpty()
                || LABEL.matcher(first.text()).matches()
                || IntStream.range(1, line.width())
                        .anyMatch(i -> UNMISTAKABLE.matcher(line.cell(i).text()).matches() && hasNumber(below, i));
        boolean telling = false;
        for (int i = unnamed ? 1 : 0; i < line.width(); i++) {
            Cell cell = line.cell(i);
            if (cell.isEmpty() || cell.text().matches("[-–]")) {
                telling |= first.isEmpty() && !cell.isEmpty() && hasNumber(below, i);
                continue;
            }
            boolean overNumbers = !cell.isPlaceholder() && hasNumber(below, i);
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

    private static boolean hasNumber(List<Line> lines, int column) {
        return lines.stream().anyMatch(line -> line.cell(column).isNumber());
    }
}
