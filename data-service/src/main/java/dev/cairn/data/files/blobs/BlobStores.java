package dev.cairn.data.files.blobs;

import io.quarkus.runtime.Startup;
import io.quarkus.runtime.configuration.ConfigurationException;
import jakarta.enterprise.inject.Produces;
import jakarta.inject.Singleton;
import java.net.URI;
import java.nio.file.Path;

/** Opens the blob store that the settings name. The AWS SDK is not loaded unless that is S3. */
final class BlobStores {
    private static final String FOLDER = "file:///";

    @Produces
    @Singleton
    @Startup
    BlobStore open(BlobSettings settings) {
        String url = settings.url().orElse("");
        if (url.startsWith(FOLDER)) {
            return new FolderBlobs(Path.of(URI.create(url.replace(" ", "%20"))), settings.keepFreeBytes());
        } else if (url.matches("s3://[\\w.-]+(/[^?#]*)?")) {
            return new S3Blobs(URI.create(url), settings);
        }
        throw new ConfigurationException("Set CAIRN_FILES_URL to file:///folder or s3://bucket/prefix");
    }
}
