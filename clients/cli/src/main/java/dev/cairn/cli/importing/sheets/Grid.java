package dev.cairn.cli.importing.sheets;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;
import java.util.function.Predicate;

/** Cells in lines, which can be read more than once. */
interface Grid {
    int SAMPLE_LINES = 200;

    /** Stops early once {@code wantsMore} says no. Empty lines are left out. */
    void read(Predicate<Line> wantsMore) throws IOException;

    /** Which decimal mark to assume, if any, where the cells do not tell. */
    default Optional<DecimalMark> usualMark() {
        return Optional.empty();
    }

    /** Whether a line usually has its empty cells at the end too. */
    default boolean keepsEmptyCells() {
        return false;
    }

    /** Whether it may be R's {@code write.table}, whose header has no cell above the names of the rows. */
    default boolean mayLackCorner() {
        return false;
    }

    default List<MergedCells.Range> merged() throws IOException {
        return List.of();
    }

    /** The first of the lines whose numbers pass. */
    default List<Line> sample(LongPredicate wanted) throws IOException {
        List<Line> sample = new ArrayList<>();
        read(line -> !wanted.test(line.number()) || (sample.add(line) && sample.size() < SAMPLE_LINES));
        return sample;
    }
}
