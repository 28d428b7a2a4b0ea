package dev.cairn.cli.importing.sheets;

import dev.cairn.json.Json;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * What the journals of release 0.1.0 know a row by: its filled cells, under the names on the one line which that
 * release took for the header. It must not follow improvements to the reading, or a rerun would store the row again.
 */
final class FormerIdentity {
    private final List<String> names;

    FormerIdentity(Grid grid, long headerLine) throws IOException {
        List<Line> sample = grid.sample(line -> line >= headerLine).stream()
                .map(line -> new Line(line.number(), line.unchanged()))
                .toList();
        List<String> given = sample.get(headerLine > 0 ? 0 : Preamble.belowTitle(sample)).cells().stream()
                .map(Cell::text)
                .toList();
        names = IntStream.range(0, given.size())
                .mapToObj(index -> Column.nameAt(given, index))
                .toList();
    }

    /** {@code columns} leaves out those with neither a name nor a value. */
    String of(Line line, Set<Integer> columns) {
        Map<String, String> cells = new TreeMap<>();
        for (int i = 0; i < Math.min(names.size(), line.unchanged().size()); i++) {
            Cell cell = line.unchanged().get(i);
            if (!cell.isEmpty() && columns.contains(i)) {
                cells.put(names.get(i), cell.text());
            }
        }
        return Json.write(cells);
    }
}
