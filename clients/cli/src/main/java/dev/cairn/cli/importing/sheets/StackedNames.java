package dev.cairn.cli.importing.sheets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A header of several lines, in which a name such as "Before" stands over the columns "mass" and "ph". */
final class StackedNames {
    private static final int MAX_GUESSED_ROWS = 3;

    private StackedNames() {}

    /** Whether what looked like a title holds the groups of the names below it. */
    static boolean startsAbove(Line above, Line names) {
        long groups = IntStream.range(1, above.width())
                .filter(i -> !above.cell(i).isEmpty() && !names.cell(i).isEmpty())
                .count();
        boolean incomplete = names.filledCells().distinct().count() < names.filled()
                || (names.cell(0).isEmpty() && !above.cell(0).isEmpty());
        return names.isRightBelow(above) && groups > 1 && incomplete && !names.hasNumber();
    }

    /** How many of the first lines are the header. */
    static int count(List<Line> lines) {
        int count = 1;
        while (count < MAX_GUESSED_ROWS && count + 1 < lines.size() && continues(lines, count)) {
            count++;
        }
        return count > 1 && namesTheIndex(lines, count) ? count + 1 : count;
    }

    /** An empty name for a column that has none. */
    static List<String> join(List<Line> rows) {
        int width = rows.stream().mapToInt(row -> row.cells().size()).max().orElse(0);
        String[] above = new String[rows.size()];
        Arrays.fill(above, "");
        List<String> names = new ArrayList<>();
        for (int column = 0; column < width; column++) {
            int lowest = rows.size() - 1;
            while (lowest >= 0 && rows.get(lowest).cell(column).isEmpty()) {
                lowest--;
            }
            Set<String> parts = new LinkedHashSet<>();
            boolean newGroup = false;
            for (int row = 0; row < rows.size(); row++) {
                String text = rows.get(row).cell(column).text();
                newGroup |= !text.isEmpty() && !text.equals(above[row]);
                // A name reaches to the right only over names of its own.
                String part = text.isEmpty() && !newGroup && row < lowest ? above[row] : text;
                above[row] = row < lowest ? part : "";
                parts.add(part);
            }
            parts.remove("");
            names.add(String.join(" ", parts));
        }
        return names;
    }

    private static boolean continues(List<Line> lines, int index) {
        Line upper = lines.get(index - 1);
        Line lower = lines.get(index);
        boolean spans = IntStream.range(1, lower.width())
                .anyMatch(i -> !upper.cell(i - 1).isEmpty()
                        && (upper.cell(i).isEmpty() || upper.cell(i).equals(upper.cell(i - 1)))
                        && !lower.cell(i - 1).isEmpty()
                        && !lower.cell(i).isEmpty());
        if (!spans || !lower.isRightBelow(upper) || lower.hasNumber()) {
            return false;
        }
        boolean numbersBelow = lines.stream().skip(index + 1L).anyMatch(Line::hasNumber);
        return lower.cell(0).isEmpty()
                || (numbersBelow
                        && (upper.cell(0).isEmpty()
                                || upper.cell(0).equals(lower.cell(0))
                                || namesTheIndex(lines, index + 1)));
    }

    /** pandas writes the name of the first column on a line of its own. */
    private static boolean namesTheIndex(List<Line> lines, int index) {
        Line line = lines.get(index);
        Line top = lines.get(0);
        boolean repeats = top.filledCells().distinct().count() < top.filled();
        return index + 1 < lines.size()
                && line.width() == 1
                && (repeats
                        || lines.stream()
                                .limit(index)
                                .allMatch(row -> row.cell(0).isEmpty()));
    }
}
