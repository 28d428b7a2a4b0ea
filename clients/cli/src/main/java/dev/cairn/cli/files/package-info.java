/** Moves files to and from records. Other commands do so through {@link dev.cairn.cli.files.Transfers}. */
package dev.cairn.cli.files;
