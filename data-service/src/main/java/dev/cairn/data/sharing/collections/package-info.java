/** The tree of collections, what they require of their records, and the task that makes records follow them. */
package dev.cairn.data.sharing.collections;
