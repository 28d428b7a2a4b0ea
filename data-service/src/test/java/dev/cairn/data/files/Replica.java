package dev.cairn.data.files;

import dev.cairn.data.Lab;
import dev.cairn.data.files.blobs.BlobStore;
import dev.cairn.data.files.blobs.FolderBlobs;
import dev.cairn.data.files.contents.Checksums;
import dev.cairn.data.files.contents.ContentStore;
import dev.cairn.data.model.FilePath;
import dev.cairn.data.model.RecordFile;
import dev.cairn.platform.Hashes;
import dev.cairn.platform.ServiceSettings;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.identity.ServiceCredential;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/** The files of one replica of the lab, in parts of 100 bytes, with a clock that may run ahead. */
final class Replica {
    private record Settings(Duration uploadsKeptFor, Duration removedKeptFor, long partBytes) implements FileSettings {}

    final RecordFiles files;
    final Uploads uploads;
    final Sweeper sweeper;
    final ContentStore contents;
    final FileLinks links;
    final Verification verification;
    private final Path folder;

    Replica(Lab lab, Path folder, Duration ahead) {
        this(lab, folder, ahead, Duration.ZERO);
    }

    Replica(Lab lab, Path folder, Duration ahead, Duration removedKeptFor) {
        this.folder = folder;
        Clock clock = Clock.tick(Clock.offset(Clock.systemUTC(), ahead), Duration.ofNanos(1000));
        FileSettings settings = new Settings(Duration.ofDays(1), removedKeptFor, 100);
        BlobStore blobs = new FolderBlobs(folder, 0);
        contents = new ContentStore(lab.store, blobs, clock);
        Checksums checksums = new Checksums(contents);
        files = new RecordFiles(lab.catalogue, lab.writer, lab.quotas);
        Receiver receiver =
                new Receiver(lab.store, lab.writer, files, contents, checksums, lab.quotas, settings, clock);
        uploads = new Uploads(lab.store, lab.catalogue, receiver, lab.quotas, blobs, clock);
        sweeper = new Sweeper(lab.store, blobs, receiver, settings, clock);
        links = new FileLinks(files, new ServiceCredential("a secret"), Lab.defaults(ServiceSettings.class), clock);
        verification = new Verification(lab.catalogue, checksums, lab.tasks);
    }

    static byte[] bytes(int size) {
        byte[] bytes = new byte[size];
        new Random(size).nextBytes(bytes);
        return bytes;
    }

    static Incoming body(byte[] bytes, int from, int to) {
        return new Incoming(new ByteArrayInputStream(bytes, from, to - from), (long) (to - from));
    }

    FileItem put(Caller user, String record, String path, int size) {
        Uploads.Intent intent = new Uploads.Intent(record, new FilePath(path), (long) size, null);
        return uploads.put(user, intent, FileCondition.NONE, body(bytes(size), 0, size))
                .file();
    }

    /** As a chunked request does. */
    FileItem putOfUnstatedLength(Caller user, String record, String path, InputStream bytes) {
        Uploads.Intent intent = new Uploads.Intent(record, new FilePath(path), null, null);
        return uploads.put(user, intent, FileCondition.NONE, new Incoming(bytes, null))
                .file();
    }

    String start(Caller user, String record, String path, byte[] whole) {
        Uploads.Intent intent =
                new Uploads.Intent(record, new FilePath(path), (long) whole.length, Hashes.sha256(whole));
        return uploads.create(user, intent, "").id();
    }

    byte[] read(Caller user, String record, String path) throws IOException {
        RecordFile file = files.downloadable(user, record, new FilePath(path));
        try (InputStream in = contents.read(file.content(), 0, file.size())) {
            return in.readAllBytes();
        }
    }

    List<String> paths(Caller user, String record) {
        return files.list(user, record, Lab.ALL).map(FileItem::path).items();
    }

    /** In the order of their names. */
    List<Path> blobsAfterSweeping() throws IOException {
        sweeper.sweep();
        try (Stream<Path> all = Files.walk(folder)) {
            return all.filter(Files::isRegularFile)
                    .sorted(Comparator.comparing(Path::getFileName))
                    .toList();
        }
    }
}
