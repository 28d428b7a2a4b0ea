/** Collections, and browsing them with {@code ls}, {@code tree} and {@code topics}. */
package dev.cairn.cli.collection;
