/** Everything that is printed: tables, JSON, notes and progress. */
package dev.cairn.cli.terminal;
