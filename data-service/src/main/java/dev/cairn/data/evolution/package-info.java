/** Tasks that try a new definition on the records already stored, and move records to a new version. */
package dev.cairn.data.evolution;
