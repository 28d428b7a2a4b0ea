/** The failure that every other package may throw. It depends on none of them. */
package dev.cairn.cli.errors;
