/** The {@code cairn search} command. */
package dev.cairn.cli.search;
