/** The tree of collections: making, moving, listing and publishing them, and what they require of their records. */
package dev.cairn.data.collections;
