/** Notes on records and collections. */
package dev.cairn.cli.note;
