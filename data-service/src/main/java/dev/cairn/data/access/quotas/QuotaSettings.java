package dev.cairn.data.access.quotas;

import io.smallrye.config.ConfigMapping;
import java.util.OptionalLong;

/** The quotas of those who have none of their own. Absent means no limit. */
@ConfigMapping(prefix = "cairn.quota")
public interface QuotaSettings {
    OptionalLong userBytes();

    OptionalLong projectBytes();
}
