package dev.cairn.cli.importing.sheets;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** One pass over the lines below the header, which leaves out comments, repeated headers and what follows the table. */
final class RecordLines {
    private static final int MAX_FOOTER_LINES = 100;
    private static final int MAX_NOTES = 10;

    private static final Pattern SUMMARY = Pattern.compile("(?iu)((grand )?totals?|sum|summe|gesamt(summe|ergebnis)?"
            + "|total général|somme|suma|totale|totaal|итого|合計|合计|mean|average|mittelwert|moyenne|promedio):?");
    /** These may be names, so they only go on with a summary. */
    private static final Pattern STATISTIC =
            Pattern.compile("(?i)(median|min(imum)?|max(imum)?|s\\.?d\\.?|std?\\.? ?(dev)?|sem?|cv|n|count):?");

    private static final Pattern REMARK = Pattern.compile(
            "(?iu)(notes?|n\\.?b\\.?|remarks?|comments?|source|hinweis|anmerkung|bemerkung|quelle|remarque|nota|fuente) ?:"
                    + "|#+ \\p{L}|\\(\\d+ rows?( affected)?\\)$");
    private static final Pattern PROSE = Pattern.compile("^[*†‡#(]|:(\\s|$)|\\S\\s+\\S+\\s+\\S|^~?(?i:end)$");
    /** The rules and fences of Markdown, and of tables that a shell has printed. */
    private static final Pattern RULE = Pattern.compile(":?-{3,}:?|`{3}");

    private final Header header;
    private final SheetOptions options;
    private final MergedCells merged;
    private final Consumer<String> notes;
    private final Consumer<Line> records;

    /** Lines that are no records if the table ends with them. */
    private final List<Line> footer = new ArrayList<>();

    private long previous;
    private long leftOut;
    private @Nullable Line lastRecord;

    RecordLines(
            Header header,
            List<MergedCells.Range> merged,
            SheetOptions options,
            Consumer<String> notes,
            Consumer<Line> records) {
        this.header = header;
        this.options = options;
        this.merged = new MergedCells(merged, header.names().size());
        this.notes = notes;
        this.records = records;
    }

    void read(Grid grid) throws IOException {
        grid.read(this::accept);
        footer.forEach(this::leaveOut);
        if (leftOut > MAX_NOTES) {
            notes.accept((leftOut - MAX_NOTES) + " more lines of that kind are skipped.");
        }
    }

    private boolean accept(Line line) {
        Line filled = merged.fill(line);
        boolean apart = line.number() > previous + 1;
        previous = line.number();
        boolean kept = options.kept().contains(line.number());
        if (line.number() <= header.lastLine() || options.skipped().contains(line.number())) {
            return true;
        } else if (!kept && header.inSection() && Preamble.isSection(line)) {
            notes.accept("the table ends at " + line.label() + " on line " + line.number()
                    + ", and the rest is skipped. To read another table, give --header-line.");
            return false;
        } else if (!kept && isRemark(line)) {
            leaveOut(line);
        } else if (!kept && footer.size() < MAX_FOOTER_LINES && mayBeFooter(line, apart)) {
            footer.add(filled);
        } else if (kept || !repeatsHeader(line)) {
            if (apart && !kept && startsSomethingElse(line)) {
                notes.accept(
                        "line " + line.number() + " stands apart, with text below numbers, and is read as a record."
                                + " If it starts a remark or another table, give --skip-rows " + line.number() + "-.");
            }
            lastRecord = line;
            footer.forEach(records);
            footer.clear();
            records.accept(filled);
        }
        return true;
    }

    private boolean startsSomethingElse(Line line) {
        Line above = lastRecord;
        return above != null
                && !line.hasNumber()
                && IntStream.range(0, line.width())
                        .anyMatch(i -> above.cell(i).isNumber()
                                && !line.cell(i).isEmpty()
                                && !line.cell(i).isPlaceholder());
    }

    private boolean repeatsHeader(Line line) {
        return header.width() > 1
                && header.lines().stream().anyMatch(names -> names.cells().equals(line.cells()));
    }

    private boolean isRemark(Line line) {
        String text = line.cell(0).text();
        return (RULE.matcher(line.label()).matches()
                        && line.filledCells()
                                .allMatch(cell -> RULE.matcher(cell.text()).matches()))
                || (text.startsWith("#") && header.isQiime() && !repeatsHeader(line))
                || (header.width() > 1
                        && REMARK.matcher(text).lookingAt()
                        && !line.hasNumber()
                        && !repeatsHeader(line));
    }

    private boolean mayBeFooter(Line line, boolean apart) {
        String label = line.label();
        boolean goesOn = !footer.isEmpty();
        if (SUMMARY.matcher(label).matches()
                || (goesOn && STATISTIC.matcher(label).matches())) {
            return true;
        } else if (header.width() == 1 || repeatsHeader(line)) {
            return false;
        } else if (apart || goesOn) {
            return label.endsWith(":")
                    || (line.filled() == 1 && PROSE.matcher(label).find());
        }
        // Right below the records, a title with nothing beside it is more likely a record that is not filled in yet.
        return line.width() == 1
                && (label.startsWith("*")
                        || label.startsWith("†")
                        || (line.cells().size() == 1 && label.contains(": ")));
    }

    private void leaveOut(Line line) {
        if (++leftOut <= MAX_NOTES) {
            notes.accept("line " + line.number() + " is a remark or a summary ('"
                    + new Line(line.number(), line.unchanged()).excerpt()
                    + "'), and is skipped. If it is a record, give --keep-rows " + line.number() + ".");
        }
    }
}
