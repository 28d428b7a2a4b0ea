/**
 * An index of JSON documents that answers any filter, sort, facet or statistic over any field. It holds nothing that
 * cannot be made again from the store.
 *
 * <pre>
 * index.apply(documents, removedKeys);
 * index.publish();
 * long hot = index.search(filter, deadline, Matches::count);
 * </pre>
 */
package dev.cairn.index;
