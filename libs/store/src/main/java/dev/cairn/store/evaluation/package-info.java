/** What a filter means, in Java: how values and words are seen, and the test of one document. Stores and the search index share it. */
package dev.cairn.store.evaluation;
