package dev.cairn.data.sharing.trash;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

@ConfigMapping(prefix = "cairn.trash")
public interface TrashSettings {
    /** How long an item stays in the trash before it is purged. */
    @WithDefault("P30D")
    Duration keptFor();
}
