package dev.cairn.data.files.blobs;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.net.URI;
import java.util.Optional;

@ConfigMapping(prefix = "cairn.files")
public interface BlobSettings {
    /** {@code file:///folder} or {@code s3://bucket/prefix}. */
    Optional<String> url();

    /** Bytes that uploads leave free on the folder's disk, which the database and the logs may share. */
    @WithDefault("268435456")
    long keepFreeBytes();

    /** For a server other than Amazon's. */
    Optional<URI> s3Endpoint();

    @WithDefault("us-east-1")
    String s3Region();

    /** Without the two keys, the AWS SDK looks for credentials in its usual places. */
    Optional<String> s3AccessKey();

    Optional<String> s3SecretKey();
}
