/** The {@code cairn export} command, and the layouts that {@code cairn import} reads back. */
package dev.cairn.cli.exporting;
