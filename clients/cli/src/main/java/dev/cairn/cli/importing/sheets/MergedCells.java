package dev.cairn.cli.importing.sheets;

import dev.cairn.cli.text.UnreadableException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;

/** Gives each cell of a merged range the value of the first. It must be shown every line, in order. */
final class MergedCells {
    static final int MAX_RANGES = 500_000;

    /** Lines count from 1 and columns from 0, and the last of each is part of it. */
    record Range(long firstLine, long lastLine, int firstColumn, int lastColumn) {}

    private record Open(Range range, Cell value) {}

    private final PriorityQueue<Range> waiting = new PriorityQueue<>(Comparator.comparingLong(Range::firstLine));
    private final List<Open> open = new ArrayList<>();
    private final int width;

    /** Nothing is filled in to the right of {@code width} columns. */
    MergedCells(List<Range> ranges, int width) {
        this.waiting.addAll(ranges);
        this.width = width;
    }

    static void add(String name, List<Range> ranges, Range range) {
        if (ranges.size() == MAX_RANGES) {
            throw new UnreadableException(
                    name, range.firstLine(), "the sheet has more than " + MAX_RANGES + " merged ranges");
        }
        ranges.add(range);
    }

    Line fill(Line line) {
        open.removeIf(merge -> merge.range().lastLine() < line.number());
        while (!waiting.isEmpty() && waiting.element().firstLine() <= line.number()) {
            Range range = waiting.remove();
            Cell value = line.cell(range.firstColumn());
            // Sound ranges do not overlap, so there is at most one for each column.
            if (range.firstLine() == line.number() && !value.isEmpty() && open.size() < width) {
                open.add(new Open(range, value));
            }
        }
        if (open.isEmpty()) {
            return line;
        }
        List<Cell> cells = new ArrayList<>(line.cells());
        cells.addAll(Collections.nCopies(Math.max(0, width - cells.size()), Cell.EMPTY));
        for (Open merge : open) {
            for (int i = merge.range().firstColumn(); i <= merge.range().lastColumn() && i < width; i++) {
                cells.set(i, merge.value());
            }
        }
        return new Line(line.number(), cells, line.unchanged());
    }
}
