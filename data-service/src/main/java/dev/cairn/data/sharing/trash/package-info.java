/** Throwing away, bringing back and purging, as users ask for it. */
package dev.cairn.data.sharing.trash;
