package dev.cairn.data.files;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

@ConfigMapping(prefix = "cairn.files")
public interface FileSettings {
    /** How long an upload can be resumed after the last bytes arrived. */
    @WithDefault("P1D")
    Duration uploadsKeptFor();

    /** How long the bytes of a removed file stay in the storage, so that an older backup of the store finds them. */
    @WithDefault("PT0S")
    Duration removedKeptFor();

    /** The most that one blob holds, and so the most that a crash of the service loses of an upload. */
    @WithDefault("67108864")
    long partBytes();
}
