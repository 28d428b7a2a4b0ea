package dev.cairn.store.query;

/** The calculations that a filter can do. */
public enum Operation {
    ADD(2),
    SUBTRACT(2),
    MULTIPLY(2),
    DIVIDE(2),
    /** Has the sign of the dividend. */
    REMAINDER(2),
    POW(2),
    MIN(2),
    MAX(2),
    ABS(1),
    FLOOR(1),
    CEIL(1),
    /** Halves go up. */
    ROUND(1),
    SQRT(1),
    EXP(1),
    LN(1),
    LOG10(1),
    SIN(1),
    COS(1),
    TAN(1),
    LOWER(1),
    UPPER(1),
    /** Removes spaces, tabs and line ends from both ends. */
    TRIM(1),
    /** Code points of a string, elements of an array, or keys of an object. */
    LENGTH(1);

    private final int arity;

    Operation(int arity) {
        this.arity = arity;
    }

    public int arity() {
        return arity;
    }
}
