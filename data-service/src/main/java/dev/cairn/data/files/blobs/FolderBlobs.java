package dev.cairn.data.files.blobs;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** A file for each blob. Replicas may share the folder over a network file system. */
public final class FolderBlobs implements BlobStore {
    private static final int BUFFER_BYTES = 256 << 10;
    private static final long ROOM_CHECKED_EVERY = 4 << 20;

    /** The disk works while more arrives, which leaves little for the last sync. */
    private static final long SYNCED_AHEAD_EVERY = 4 << 20;

    private final Path root;
    private final long keepFree;
    private final ExecutorService syncers = Executors.newCachedThreadPool(new ThreadFactoryBuilder()
            .setDaemon(true)
            .setNameFormat("blob-sync-%d")
            .build());

    public FolderBlobs(Path root, long keepFree) {
        this.root = root;
        this.keepFree = keepFree;
        try {
            Files.createDirectories(root);
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot make the folder that CAIRN_FILES_URL names, " + root, e);
        }
    }

    @Override
    public long write(String key, InputStream content) {
        Path file = root.resolve(key);
        Path folder = requireNonNull(file.getParent());
        try {
            if (!Files.isDirectory(folder)) {
                Files.createDirectories(folder);
                sync(root);
            }
            long size;
            try (FileChannel out = FileChannel.open(file, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
                size = copy(content, out);
                out.force(true);
            }
            sync(folder);
            return size;
        } catch (IOException e) {
            throw Faults.ofDisk(e);
        }
    }

    @Override
    public Optional<InputStream> read(String key, long offset) {
        try {
            return Optional.of(
                    Channels.newInputStream(FileChannel.open(root.resolve(key)).position(offset)));
        } catch (NoSuchFileException e) {
            return Optional.empty();
        } catch (IOException e) {
            throw Faults.unavailable(e);
        }
    }

    @Override
    public void delete(String key) {
        try {
            Files.deleteIfExists(root.resolve(key));
        } catch (IOException e) {
            throw Faults.unavailable(e);
        }
    }

    @Override
    public void requireRoomFor(long bytes) {
        long free = root.toFile().getUsableSpace();
        if (bytes > 0 && bytes > free - keepFree) {
            throw Faults.full(bytes + " bytes are wanted, " + free + " are free, and " + keepFree + " are kept free");
        }
    }

    private long copy(InputStream content, FileChannel file) throws IOException {
        OutputStream out = Channels.newOutputStream(file);
        Future<?> syncing = CompletableFuture.completedFuture(null);
        byte[] buffer = new byte[BUFFER_BYTES];
        long size = 0;
        for (int read; (read = content.readNBytes(buffer, 0, buffer.length)) > 0; size += read) {
            if (size % ROOM_CHECKED_EVERY == 0) {
                requireRoomFor(read);
            }
            out.write(buffer, 0, read);
            if (size > 0 && size % SYNCED_AHEAD_EVERY == 0 && syncing.isDone()) {
                await(syncing);
                syncing = syncers.submit(() -> {
                    file.force(false);
                    return null;
                });
            }
        }
        await(syncing);
        return size;
    }

    /** A disk reports a failed write to one sync only, so no sync's result may be dropped. */
    private static void await(Future<?> syncing) throws IOException {
        try {
            Uninterruptibles.getUninterruptibly(syncing);
        } catch (ExecutionException e) {
            throw new IOException(e.getCause());
        }
    }

    /** A new file survives a power cut only once its folder is on disk too. */
    private static void sync(Path folder) throws IOException {
        try (FileChannel channel = FileChannel.open(folder)) {
            channel.force(true);
        }
    }
}
