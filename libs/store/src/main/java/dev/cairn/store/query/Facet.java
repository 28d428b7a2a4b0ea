package dev.cairn.store.query;

import com.fasterxml.jackson.databind.JsonNode;

/** A scalar, and how many documents have it. */
public record Facet(JsonNode value, long count) {}
