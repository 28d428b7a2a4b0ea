package dev.cairn.platform;

import dev.cairn.store.migration.Migration;
import java.util.List;

/** Each service produces one of these: its name, and the migrations that make its store. */
public record ServiceLayout(String name, List<Migration> migrations) {}
