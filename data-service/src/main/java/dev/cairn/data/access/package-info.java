/**
 * One model of who may do what. {@link dev.cairn.data.access.Rights} answers for one item and as a filter for all, and
 * {@link dev.cairn.data.access.CallerView} is the only way in which other features reach an item by its name.
 */
package dev.cairn.data.access;
