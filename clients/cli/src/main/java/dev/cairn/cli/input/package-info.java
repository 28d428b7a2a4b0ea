/** Documents given on the command line: inline, as a file, or on standard input. */
package dev.cairn.cli.input;
