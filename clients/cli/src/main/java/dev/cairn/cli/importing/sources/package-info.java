/** Reads each file format as rows, holding one at a time. Nothing here talks to a server. */
package dev.cairn.cli.importing.sources;
