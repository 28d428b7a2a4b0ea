/** Throwing away, bringing back and purging, and the task that makes records follow their collections. */
package dev.cairn.data.trash;
