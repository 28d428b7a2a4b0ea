package dev.cairn.store.transfer;

/** What one table holds. The checksum covers its definition, and every key, revision and body in key order. */
public record Summary(String service, String table, long documents, String sha256) {}
