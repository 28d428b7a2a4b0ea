package dev.cairn.data.access;

import dev.cairn.data.model.Space;
import java.util.List;

/** Where a user holds at least some role, apart from grants on single records. */
record Reach(List<Space> spaces, List<String> collectionIds) {}
