/**
 * The index in a local folder. Every value is a term, {@link dev.cairn.index.lucene.Place} and {@link
 * dev.cairn.index.lucene.Values} together, held both in postings and in one of a fixed number of sorted columns. So no
 * path needs a field of its own. What the terms cannot decide is read from the document's stored copy.
 */
package dev.cairn.index.lucene;
