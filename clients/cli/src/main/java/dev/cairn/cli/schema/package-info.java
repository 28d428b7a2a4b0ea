/** {@code cairn schema}. */
package dev.cairn.cli.schema;
