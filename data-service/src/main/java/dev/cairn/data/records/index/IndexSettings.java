package dev.cairn.data.records.index;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;

@ConfigMapping(prefix = "cairn.search")
public interface IndexSettings {
    /** Where this replica keeps its index. By default, a temporary folder. */
    Optional<Path> folder();

    /** How long a search waits for the index to have every write, before it is refused as unavailable. */
    @WithDefault("PT5S")
    Duration patience();

    /** Whether a replica that has just started reports that it is ready only once it can search. */
    @WithDefault("false")
    boolean readyWhenBuilt();

    /** A replica that has been away for longer builds its index again. */
    @WithDefault("P7D")
    Duration changesKeptFor();
}
