/** What can be asked of a store, as plain values that each store compiles to its own language. */
package dev.cairn.store.query;
