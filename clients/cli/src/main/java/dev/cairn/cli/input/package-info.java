/** The one place where users' text files are decoded and parsed, whichever command they are given to. */
package dev.cairn.cli.input;
