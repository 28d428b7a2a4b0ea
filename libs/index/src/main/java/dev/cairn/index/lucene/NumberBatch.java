package dev.cairn.index.lucene;

/**
 * Turns ordinals into their numbers, many at a time. The table is far larger than the processor's cache, and only a
 * tight loop lets the misses overlap.
 */
final class NumberBatch implements Column.Visitor {
    private static final int SIZE = 512;

    private final double[] byOrdinal;
    private final FieldValues.NumberVisitor visitor;
    private final int[] documents = new int[SIZE];
    private final int[] ordinals = new int[SIZE];
    private final double[] numbers = new double[SIZE];
    private int held;

    /** NaN in the table is no number, and is passed over. */
    NumberBatch(double[] byOrdinal, FieldValues.NumberVisitor visitor) {
        this.byOrdinal = byOrdinal;
        this.visitor = visitor;
    }

    @Override
    public void visit(int document, int ordinal) {
        documents[held] = document;
        ordinals[held] = ordinal;
        if (++held == SIZE) {
            flush();
        }
    }

    void flush() {
        for (int i = 0; i < held; i++) {
            numbers[i] = byOrdinal[ordinals[i]];
        }
        for (int i = 0; i < held; i++) {
            if (!Double.isNaN(numbers[i])) {
                visitor.visit(documents[i], numbers[i]);
            }
        }
        held = 0;
    }
}
