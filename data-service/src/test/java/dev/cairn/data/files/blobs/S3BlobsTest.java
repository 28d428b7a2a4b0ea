package dev.cairn.data.files.blobs;

import static dev.cairn.data.Lab.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.platform.errors.ErrorCode;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Runs against S3Proxy, which checks signatures as S3 does. */
class S3BlobsTest extends BlobStoreContract {
    @TempDir
    static Path folder;

    private static Process server;
    private static String endpoint;
    private static BlobStore blobs;

    @BeforeAll
    @Timeout(120)
    static void start() throws IOException, InterruptedException {
        int port;
        try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        endpoint = "http://127.0.0.1:" + port;
        Files.createDirectories(folder.resolve("buckets/cairn"));
        Path properties = Files.write(
                folder.resolve("s3proxy.conf"),
                List.of(
                        "s3proxy.endpoint=" + endpoint,
                        "s3proxy.authorization=aws-v2-or-v4",
                        "s3proxy.identity=test",
                        "s3proxy.credential=right",
                        "jclouds.provider=filesystem",
                        "jclouds.filesystem.basedir=" + folder.resolve("buckets")));
        Path log = folder.resolve("s3proxy.log");
        server = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-jar",
                        "target/s3proxy.jar",
                        "--properties",
                        properties.toString())
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        while (!Files.readString(log).contains("Started Server")) {
            assertThat(server.waitFor(100, TimeUnit.MILLISECONDS))
                    .as(Files.readString(log))
                    .isFalse();
        }
        blobs = open(endpoint, "right");
    }

    @AfterAll
    static void stop() {
        server.destroyForcibly().onExit().join();
    }

    @Override
    BlobStore blobs() {
        return blobs;
    }

    @Test
    void keepsToItsPrefix() {
        blobs.write(key, new ByteArrayInputStream(new byte[3]));

        assertThat(folder.resolve("buckets/cairn/some/prefix").resolve(key)).hasSize(3);
    }

    @Test
    void isUnavailableWithTheWrongSecret() {
        assertRefused(ErrorCode.UNAVAILABLE, () -> open(endpoint, "wrong").read(key, 0));
    }

    static BlobStore open(String endpoint, String secret) {
        return new BlobStores()
                .open(new SmallRyeConfigBuilder()
                        .withMapping(BlobSettings.class)
                        .withDefaultValues(Map.of(
                                "cairn.files.url",
                                "s3://cairn/some/prefix",
                                "cairn.files.s3-endpoint",
                                endpoint,
                                "cairn.files.s3-access-key",
                                "test",
                                "cairn.files.s3-secret-key",
                                secret))
                        .build()
                        .getConfigMapping(BlobSettings.class));
    }
}
