/** What can be asked of a store, or of the search index, as plain values. */
package dev.cairn.store.query;
