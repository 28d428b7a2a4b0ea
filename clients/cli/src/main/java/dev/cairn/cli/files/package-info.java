/** Moves files to and from records. Other commands do so through {@link dev.cairn.cli.files.FileQueue}. */
package dev.cairn.cli.files;
