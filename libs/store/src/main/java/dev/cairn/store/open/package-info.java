/** Picks the kind of store by its URL. It is the only package that knows both kinds. */
package dev.cairn.store.open;
