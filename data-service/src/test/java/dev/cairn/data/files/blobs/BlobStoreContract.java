package dev.cairn.data.files.blobs;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.platform.Ids;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What every blob store promises. */
abstract class BlobStoreContract {
    final String key = "abc/" + Ids.next("f") + ".0000";

    abstract BlobStore blobs();

    @ParameterizedTest
    @ValueSource(ints = {1, 262_144, 13_000_001})
    void givesBackWhatWasWritten(int size) throws IOException {
        byte[] bytes = write(size);

        assertThat(read(0)).isEqualTo(bytes);
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 999, 1000})
    void readsFromAnOffset(int offset) throws IOException {
        byte[] bytes = write(1000);

        assertThat(read(offset)).isEqualTo(Arrays.copyOfRange(bytes, offset, 1000));
    }

    @Test
    void goesOnWorkingAfterAReadIsLeftEarly() throws IOException {
        byte[] bytes = write(3_000_000);

        try (InputStream in = blobs().read(key, 0).orElseThrow()) {
            assertThat(in.readNBytes(10)).isEqualTo(Arrays.copyOf(bytes, 10));
        }

        assertThat(read(0)).isEqualTo(bytes);
    }

    @Test
    void deletesAnyNumberOfTimes() {
        write(10);

        blobs().delete(key);
        blobs().delete(key);

        assertThat(blobs().read(key, 0)).isEmpty();
    }

    private byte[] write(int size) {
        byte[] bytes = new byte[size];
        new Random(size).nextBytes(bytes);
        assertThat(blobs().write(key, new ByteArrayInputStream(bytes))).isEqualTo(size);
        return bytes;
    }

    private byte[] read(long offset) throws IOException {
        try (InputStream in = blobs().read(key, offset).orElseThrow()) {
            return in.readAllBytes();
        }
    }
}
