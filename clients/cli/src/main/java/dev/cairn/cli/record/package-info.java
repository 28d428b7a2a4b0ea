/** The {@code cairn record} commands. */
package dev.cairn.cli.record;
