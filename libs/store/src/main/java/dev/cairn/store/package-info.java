/**
 * The one narrow port through which the services keep documents and edges. All rules live above it; nothing above it
 * knows which database runs. Keep it narrow: each method costs an implementation in every store.
 */
package dev.cairn.store;
