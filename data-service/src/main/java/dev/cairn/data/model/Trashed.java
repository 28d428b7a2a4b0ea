package dev.cairn.data.model;

import java.time.Instant;
import org.jspecify.annotations.Nullable;

/**
 * When and by whom an item was thrown away.
 *
 * @param with the collection whose deletion took it along, and whose restoring brings it back
 */
public record Trashed(Instant at, String by, @Nullable String with) {}
