package dev.cairn.cli.importing.sheets;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Cells in lines, which can be read more than once. */
interface Grid {
    /** Stops early once {@code wantsMore} says no. Empty lines are left out. */
    void read(Predicate<Line> wantsMore) throws IOException;

    /** Which decimal mark to assume, if any, where the cells do not tell. */
    Optional<DecimalMark> usualMark();

    /** Whether a line that ends early has lost cells, as opposed to ending in empty ones. */
    boolean keepsEmptyCells();

    /** A cell of a workbook has a kind of its own. The text of a number is then its JSON. */
    record Cell(String text, Kind kind) {
        static final Cell EMPTY = new Cell("", Kind.TYPED_IN);

        enum Kind {
            TYPED_IN,
            NUMBER,
            TEXT,
            /** The text says what is wrong with the cell. */
            FAULT
        }

        static Cell typedIn(String text) {
            int start = 0;
            int end = text.length();
            while (start < end && isBlank(text.charAt(start))) {
                start++;
            }
            while (end > start && isBlank(text.charAt(end - 1))) {
                end--;
            }
            return new Cell(text.substring(start, end).replace("\r\n", "\n").replace('\r', '\n'), Kind.TYPED_IN);
        }

        boolean isEmpty() {
            return text.isEmpty();
        }

        /** With the spaces that come along from web pages, a stray byte-order mark, and the end mark of DOS. */
        private static boolean isBlank(char c) {
            return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == 0x200b || c == 0xfeff || c == 0x1a;
        }
    }

    record Line(long number, List<Cell> cells) {
        Cell cell(int index) {
            return index < cells.size() ? cells.get(index) : Cell.EMPTY;
        }

        long filled() {
            return cells.stream().filter(cell -> !cell.isEmpty()).count();
        }

        /** Up to the last cell that is filled. */
        int width() {
            int width = cells.size();
            while (width > 0 && cells.get(width - 1).isEmpty()) {
                width--;
            }
            return width;
        }
    }
}
