/** The {@code cairn import} command: it stores the rows of any source, once, however often it is run. */
package dev.cairn.cli.importing;
