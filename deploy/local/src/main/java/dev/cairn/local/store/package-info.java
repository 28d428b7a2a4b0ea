/** {@code cairn store}: commands that work on a database directly, without the services. */
package dev.cairn.local.store;
