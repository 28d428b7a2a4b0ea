/** The PostgreSQL store, and the server that Cairn embeds. All SQL is here. */
package dev.cairn.store.postgres;
