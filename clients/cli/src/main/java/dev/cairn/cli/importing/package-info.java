/** The {@code cairn import} command: a source for each file format, and one importer that takes rows from any. */
package dev.cairn.cli.importing;
