package dev.cairn.store.spi;

import dev.cairn.store.Table;

/**
 * A document's rank is a whole number. For each phrase and each text field that has it, it gains the field's weight, and
 * up to as much again for a short field: {@code weight + floor(weight * SHORT_TEXT / (SHORT_TEXT + length))}.
 */
public final class Relevance {
    /** The length of a field's stems at which the gain for being short is halved. */
    public static final int SHORT_TEXT = 32;

    private static final long LIGHTEST = 1024;

    private Relevance() {}

    /** Each field weighs twice as much as the next. */
    public static long weight(Table table, int field) {
        return LIGHTEST << (table.text().size() - 1 - field);
    }
}
