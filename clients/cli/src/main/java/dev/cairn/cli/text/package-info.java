/** How the bytes of a file are text, and how a fault in it is told. Nothing here knows the command line. */
package dev.cairn.cli.text;
