/** A record's provenance, drawn or exported. */
package dev.cairn.cli.lineage;
