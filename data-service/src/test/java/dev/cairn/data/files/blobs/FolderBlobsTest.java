package dev.cairn.data.files.blobs;

import static dev.cairn.data.Lab.assertRefused;

import dev.cairn.platform.errors.ErrorCode;
import java.io.ByteArrayInputStream;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderBlobsTest extends BlobStoreContract {
    @TempDir
    Path folder;

    @Override
    BlobStore blobs() {
        return new FolderBlobs(folder, 0);
    }

    @Test
    void leavesTheLastOfTheDiskFree() {
        BlobStore nearlyFull = new FolderBlobs(folder, Long.MAX_VALUE / 2);

        assertRefused(ErrorCode.OUT_OF_SPACE, () -> nearlyFull.write(key, new ByteArrayInputStream(new byte[1])));
    }
}
