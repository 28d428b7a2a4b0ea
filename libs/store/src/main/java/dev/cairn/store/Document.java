package dev.cairn.store;

import dev.cairn.json.JsonText;

/**
 * A JSON object under a key. The body comes back byte for byte.
 *
 * @param key any text of 1 to 512 characters; looking up any other text finds nothing
 * @param revision counts the writes to this key, from 1
 */
public record Document(String key, long revision, JsonText body) {}
