package dev.cairn.cli.importing.sheets;

import static java.util.stream.Collectors.joining;

import java.util.List;
import java.util.stream.Stream;

/** @param unchanged the cells before merged ones were filled in, or spaces taken for delimiters */
record Line(long number, List<Cell> cells, List<Cell> unchanged) {
    Line(long number, List<Cell> cells) {
        this(number, cells, cells);
    }

    Cell cell(int index) {
        return index < cells.size() ? cells.get(index) : Cell.EMPTY;
    }

    Stream<Cell> filledCells() {
        return cells.stream().filter(cell -> !cell.isEmpty());
    }

    long filled() {
        return filledCells().count();
    }

    /** Up to the last cell that is filled. */
    int width() {
        int width = cells.size();
        while (width > 0 && cells.get(width - 1).isEmpty()) {
            width--;
        }
        return width;
    }

    /** The text of its first filled cell. */
    String label() {
        for (Cell cell : cells) {
            if (!cell.isEmpty()) {
                return cell.text();
            }
        }
        return "";
    }

    boolean hasNumber() {
        return cells.stream().anyMatch(Cell::isNumber);
    }

    boolean isRightBelow(Line other) {
        return number == other.number + 1;
    }

    /** Enough of it to know it by in a message. */
    String excerpt() {
        String text = filledCells().limit(8).map(Cell::text).collect(joining(", "));
        return text.length() > 80 ? text.substring(0, text.offsetByCodePoints(0, 40)) + "…" : text;
    }
}
