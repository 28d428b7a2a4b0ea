/** Moves everything that a stopped installation stores: to another store, or to a file and back. */
package dev.cairn.store.transfer;
