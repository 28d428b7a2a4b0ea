/** Ordered change sets that bring a store's layout up to date when a service starts. */
package dev.cairn.store.migration;
