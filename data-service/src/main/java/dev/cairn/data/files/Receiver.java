package dev.cairn.data.files;

import dev.cairn.data.access.quotas.Quotas;
import dev.cairn.data.files.contents.Checksums;
import dev.cairn.data.files.contents.ContentStore;
import dev.cairn.data.model.Discard;
import dev.cairn.data.model.RecordFile;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.identity.Caller;
import dev.cairn.store.Documents;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import jakarta.inject.Singleton;
import java.io.InputStream;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;

/**
 * Stores an upload's bytes a part at a time, each with a short transaction after it. The last part commits together
 * with the file, so an upload that has all of its bytes is always a file.
 */
@Singleton
public final class Receiver {
    /** A PUT that has stored no part for this long has lost its replica. */
    private static final Duration PUT_KEPT_FOR = Duration.ofMinutes(15);

    private static final Duration CATCHING_UP = Duration.ofSeconds(20);

    record Received(Upload upload, Optional<RecordFiles.Saved> file) {}

    private final Store store;
    private final RecordWriter writer;
    private final RecordFiles files;
    private final ContentStore contents;
    private final Checksums checksums;
    private final Quotas quotas;
    private final FileSettings settings;
    private final Clock clock;

    public Receiver(
            Store store,
            RecordWriter writer,
            RecordFiles files,
            ContentStore contents,
            Checksums checksums,
            Quotas quotas,
            FileSettings settings,
            Clock clock) {
        this.store = store;
        this.writer = writer;
        this.files = files;
        this.contents = contents;
        this.checksums = checksums;
        this.quotas = quotas;
        this.settings = settings;
        this.clock = clock;
    }

    Received receive(Caller caller, Stored<Upload> start, FileCondition condition, Incoming body) {
        String id = start.key();
        MessageDigest digest = checksums
                .upTo(id, id, start.value().offset(), CATCHING_UP)
                .orElseThrow(() -> ErrorCode.UNAVAILABLE.because(
                        "The server is reading what it has of the upload, to go on with its checksum. Try again."));
        Stored<Upload> stored = start;
        while (true) {
            Upload upload = stored.value();
            Optional<ContentStore.Pending> part = nextPart(upload, body, digest);
            long reached = part.map(pending -> pending.part().end()).orElse(upload.offset());
            try {
                if (isComplete(upload, reached, body)) {
                    return finish(caller, stored, condition, part, checked(upload, digest));
                } else if (part.isEmpty()) {
                    return new Received(upload, Optional.empty());
                }
                stored = advance(stored, part.get());
                checksums.remember(id, reached, digest);
            } catch (RuntimeException failure) {
                part.ifPresent(pending -> contents.drop(pending.discard()));
                throw failure;
            }
        }
    }

    /** Gives back its quota and discards its bytes, unless they have become a file. */
    void abandon(String id) {
        store.atomically(
                transaction -> Upload.ALL.get(transaction, id).ifPresent(upload -> abandon(transaction, upload)));
    }

    void abandon(Documents transaction, Stored<Upload> upload) {
        Upload.ALL.delete(transaction, upload);
        if (!upload.value().finished()) {
            quotas.release(transaction, upload.value().space(), upload.value().reserved());
            Discard.content(transaction, upload.key(), clock.instant().minus(settings.removedKeptFor()));
        }
    }

    Instant expiry(boolean resumable) {
        return clock.instant().plus(resumable ? settings.uploadsKeptFor() : PUT_KEPT_FOR);
    }

    static Refusal tooLong(Upload upload) {
        return ErrorCode.TOO_LARGE.because("The request goes past the upload's length of %d bytes.", upload.length());
    }

    private Optional<ContentStore.Pending> nextPart(Upload upload, Incoming body, MessageDigest digest) {
        if (upload.remaining() == 0 || !body.hasMore()) {
            return Optional.empty();
        }
        InputStream bytes = body.nextPart(Math.min(settings.partBytes(), upload.remaining()));
        ContentStore.Pending written =
                contents.write(upload.id(), upload.offset(), new DigestInputStream(bytes, digest));
        if (written.part().size() == 0) {
            // The connection broke just as the part began.
            contents.drop(written.discard());
            return Optional.empty();
        }
        return Optional.of(written);
    }

    private static boolean isComplete(Upload upload, long reached, Incoming body) {
        if (upload.length() == null) {
            return !body.hasMore() && body.isWhole();
        } else if (reached == upload.length() && body.hasMore()) {
            throw tooLong(upload);
        }
        return reached == upload.length();
    }

    private String checked(Upload upload, MessageDigest digest) {
        String actual = Checksums.hex(digest);
        if (upload.sha256() != null && !upload.sha256().equals(actual)) {
            abandon(upload.id());
            throw ErrorCode.MALFORMED.because(
                    "What arrived has the SHA-256 %s, not the stated %s, and was not kept. Did the file change while it"
                            + " was being sent?",
                    actual, upload.sha256());
        }
        return actual;
    }

    private Stored<Upload> advance(Stored<Upload> stored, ContentStore.Pending part) {
        Upload before = stored.value();
        Upload after = before.advancedTo(part.part().end(), expiry(before.isResumable()));
        return store.transaction(transaction -> {
            requireUnchanged(transaction, stored);
            if (after.reserved() > before.reserved()) {
                long replaced = RecordFile.at(transaction, before.record(), before.path())
                        .map(file -> file.value().storedBytes())
                        .orElse(0L);
                quotas.reserve(transaction, before.space(), after.reserved() - before.reserved(), replaced);
            }
            part.keep(transaction);
            return Upload.ALL.replace(transaction, stored, after);
        });
    }

    private Received finish(
            Caller caller,
            Stored<Upload> stored,
            FileCondition condition,
            Optional<ContentStore.Pending> last,
            String sha256) {
        Upload upload = stored.value();
        Upload finished =
                upload.finishedAt(last.map(pending -> pending.part().end()).orElse(upload.offset()));
        RecordFile file = RecordFile.stored(upload.record(), upload.path(), finished.offset(), sha256, upload.id());
        RecordFiles.Saved saved = writer.write(caller, write -> {
            Documents transaction = write.transaction();
            requireUnchanged(transaction, stored);
            FileTarget place = FileTarget.open(write.view(), upload.record(), upload.path(), condition);
            quotas.release(transaction, upload.space(), upload.reserved());
            if (finished.offset() > upload.reserved()) {
                // What was never reserved must not take the room that other uploads were promised.
                quotas.requireRoom(transaction, place.owner(), finished.offset() - place.storedBytes());
            }
            last.ifPresent(part -> part.keep(transaction));
            if (upload.isResumable()) {
                Upload.ALL.replace(transaction, stored, finished);
            } else {
                Upload.ALL.delete(transaction, stored);
            }
            return files.save(write, place, file);
        });
        checksums.forget(upload.id());
        return new Received(finished, Optional.of(saved));
    }

    private static void requireUnchanged(Documents transaction, Stored<Upload> upload) {
        Stored<Upload> current = Upload.ALL
                .get(transaction, upload.key())
                .orElseThrow(() -> ErrorCode.NOT_FOUND.because("The upload was ended while this request was running."));
        if (current.revision() != upload.revision()) {
            throw ErrorCode.CONFLICT.because(
                    "Another request has taken the upload to offset %d. Go on from there.",
                    current.value().offset());
        }
    }
}
