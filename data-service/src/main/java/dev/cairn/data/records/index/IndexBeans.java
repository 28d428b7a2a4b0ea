package dev.cairn.data.records.index;

import static java.util.Objects.requireNonNull;

import dev.cairn.index.IndexFailure;
import dev.cairn.index.SearchIndex;
import dev.cairn.index.lucene.LuceneIndex;
import dev.cairn.platform.Limits;
import dev.cairn.store.Store;
import io.micrometer.core.instrument.Metrics;
import io.quarkus.runtime.Startup;
import jakarta.enterprise.inject.Disposes;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Locale;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Supplier;
import org.eclipse.microprofile.health.HealthCheck;
import org.eclipse.microprofile.health.HealthCheckResponse;
import org.eclipse.microprofile.health.Readiness;

/** Opens the index as the service starts, and shows it to monitoring. */
final class IndexBeans {
    private static final String TEMPORARY = "cairn-index-";

    @Produces
    @Singleton
    @Startup
    RecordIndex index(Store store, IndexSettings settings, Limits limits) {
        Supplier<SearchIndex> opener = () ->
                LuceneIndex.open(settings.folder().orElseGet(IndexBeans::temporaryFolder), RecordIndex.DEFINITION);
        RecordIndex index = new RecordIndex(store, opener, settings.patience(), limits.searchTime());
        Metrics.gauge("cairn.index.lag.seconds", index, it -> it.status().lagSeconds());
        Metrics.gauge("cairn.index.records", index, it -> (double) it.status().records());
        return index;
    }

    void close(@Disposes RecordIndex index) {
        index.close();
    }

    /** Holds a rolling restart back until the new replica can search. A later rebuild must not stop its writes. */
    @Produces
    @Singleton
    @Readiness
    HealthCheck builtOnce(RecordIndex index, IndexSettings settings) {
        AtomicBoolean passed = new AtomicBoolean(!settings.readyWhenBuilt());
        return () -> {
            IndexStatus status = index.status();
            passed.compareAndSet(false, status.state() == IndexStatus.State.READY);
            return HealthCheckResponse.named("index")
                    .status(passed.get())
                    .withData("state", status.state().name().toLowerCase(Locale.ROOT))
                    .build();
        };
    }

    /** One that an earlier process of this user has left is used again, so that restarts do not fill the disk. */
    private static Path temporaryFolder() {
        try {
            Path fresh = Files.createTempDirectory(TEMPORARY);
            try (DirectoryStream<Path> all =
                    Files.newDirectoryStream(requireNonNull(fresh.getParent()), TEMPORARY + "*")) {
                for (Path left : all) {
                    if (Files.exists(left.resolve("write.lock"))
                            && Files.getOwner(left, LinkOption.NOFOLLOW_LINKS).equals(Files.getOwner(fresh))
                            && LuceneIndex.isFree(left)) {
                        Files.delete(fresh);
                        return left;
                    }
                }
            }
            return fresh;
        } catch (IOException e) {
            throw new IndexFailure("No temporary folder can be made (" + e + "). Set CAIRN_SEARCH_FOLDER.", e);
        }
    }
}
