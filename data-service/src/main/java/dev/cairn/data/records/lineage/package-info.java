/** Walks along links, as far as the caller may see: lineage, and the warnings that spread along it. */
package dev.cairn.data.records.lineage;
