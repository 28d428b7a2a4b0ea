package dev.cairn.index.lucene;

import org.apache.lucene.util.FixedBitSet;

/**
 * What the terms can tell of a condition.
 *
 * @param sure the documents that meet it
 * @param possible those, and the ones whose stored copy must decide
 */
record Selection(FixedBitSet sure, FixedBitSet possible) {
    static Selection exactly(FixedBitSet documents) {
        return new Selection(documents, documents.clone());
    }

    static FixedBitSet without(FixedBitSet documents, FixedBitSet others) {
        FixedBitSet rest = documents.clone();
        rest.andNot(others);
        return rest;
    }
}
