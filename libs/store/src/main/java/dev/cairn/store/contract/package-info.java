/** The port's promises as checks that run on any store: in the build, and in {@code cairn store check}. */
package dev.cairn.store.contract;
