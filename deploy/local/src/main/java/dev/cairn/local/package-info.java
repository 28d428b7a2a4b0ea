/** The program that the launcher runs: the command line, with the commands that need the server at hand. */
package dev.cairn.local;
