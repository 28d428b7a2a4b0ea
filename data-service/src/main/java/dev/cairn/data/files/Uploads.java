package dev.cairn.data.files;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.cairn.data.access.Catalogue;
import dev.cairn.data.access.quotas.Quotas;
import dev.cairn.data.files.blobs.BlobStore;
import dev.cairn.data.model.FilePath;
import dev.cairn.data.model.RecordFile;
import dev.cairn.data.model.Role;
import dev.cairn.platform.Ids;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.store.Documents;
import dev.cairn.store.Store;
import dev.cairn.store.Stored;
import dev.cairn.store.query.Filter;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Value;
import jakarta.inject.Singleton;
import java.io.InputStream;
import java.time.Clock;
import java.time.Instant;
import org.jspecify.annotations.Nullable;

/** Starts, continues and ends uploads. All that is known of one is in the store, so any replica can take its next bytes. */
@Singleton
public final class Uploads {
    /** What a sender is about to upload. */
    public record Intent(
            String record,
            FilePath path,
            @Nullable Long length,
            @Nullable String sha256) {}

    /** An unfinished upload as the API shows it. */
    public record UploadReply(
            String id,
            String record,
            String path,
            long length,
            long offset,
            @Nullable String sha256,
            Instant expires) {
        static UploadReply of(Upload upload) {
            return new UploadReply(
                    upload.id(),
                    upload.record(),
                    upload.path().text(),
                    requireNonNull(upload.length()),
                    upload.offset(),
                    upload.sha256(),
                    upload.expires());
        }
    }

    private final Store store;
    private final Catalogue catalogue;
    private final Receiver receiver;
    private final Quotas quotas;
    private final BlobStore blobs;
    private final Clock clock;

    public Uploads(Store store, Catalogue catalogue, Receiver receiver, Quotas quotas, BlobStore blobs, Clock clock) {
        this.store = store;
        this.catalogue = catalogue;
        this.receiver = receiver;
        this.quotas = quotas;
        this.blobs = blobs;
        this.clock = clock;
    }

    /** A whole file in one go. If it fails, nothing of it is kept. */
    public RecordFiles.Saved put(Caller caller, Intent intent, FileCondition condition, Incoming body) {
        Stored<Upload> upload = begin(caller, intent, condition, null);
        try {
            return receiver.receive(caller, upload, condition, body)
                    .file()
                    .orElseThrow(() -> ErrorCode.MALFORMED.because("The request ended before the file did."));
        } catch (RuntimeException failure) {
            receiver.abandon(upload.key());
            throw failure;
        }
    }

    /** An empty file is finished at once. */
    public Upload create(Caller caller, Intent intent, String metadata) {
        Stored<Upload> upload = begin(caller, intent, FileCondition.NONE, metadata);
        return upload.value().remaining() > 0
                ? upload.value()
                : receiver.receive(caller, upload, FileCondition.NONE, new Incoming(InputStream.nullInputStream(), 0L))
                        .upload();
    }

    public Upload get(Caller caller, String id) {
        return own(caller, id).value();
    }

    public Upload append(Caller caller, String id, long offset, Incoming body) {
        Stored<Upload> stored = own(caller, id);
        Upload upload = stored.value();
        if (offset != upload.offset()) {
            throw ErrorCode.CONFLICT.because(
                    "The upload is at offset %d, not %d. Go on from there.", upload.offset(), offset);
        } else if (requireNonNullElse(body.statedLength(), 0L) > upload.remaining()) {
            throw Receiver.tooLong(upload);
        } else if (upload.finished()) {
            return upload;
        }
        FileTarget.open(catalogue.seenBy(caller), upload.record(), upload.path(), FileCondition.NONE);
        return receiver.receive(caller, stored, FileCondition.NONE, body).upload();
    }

    /** A file that it has already become stays. */
    public void terminate(Caller caller, String id) {
        receiver.abandon(own(caller, id).key());
    }

    /** The caller's own, to one record or to all. */
    public Page<UploadReply> unfinished(Caller caller, @Nullable String ref, Paging paging) {
        Filter open = Filter.and(
                Value.Path.of("user").is(caller.name()),
                Value.Path.of("finished").is(false),
                Value.Path.of("metadata").exists(),
                Filter.not(Value.Path.of("expires").isBefore(clock.instant())),
                ref == null
                        ? Filter.EVERYTHING
                        : RecordFile.of(catalogue
                                .seenBy(caller)
                                .record(ref, Role.VIEWER)
                                .key()));
        return Upload.ALL.find(store, paging.over(open)).map(upload -> UploadReply.of(upload.value()));
    }

    private Stored<Upload> begin(Caller caller, Intent intent, FileCondition condition, @Nullable String metadata) {
        long length = requireNonNullElse(intent.length(), 0L);
        if (length > FileItem.MAX_SIZE) {
            throw ErrorCode.TOO_LARGE.because("A file holds at most 2^53 bytes.");
        }
        return catalogue.transaction(caller, view -> {
            Documents transaction = view.transaction();
            FileTarget place = FileTarget.open(view, intent.record(), intent.path(), condition)
                    .requireRoomForFile(transaction);
            quotas.reserve(transaction, place.owner(), length, place.storedBytes());
            blobs.requireRoomFor(length);
            return Upload.ALL.insert(
                    transaction,
                    new Upload(
                            Ids.next("f"),
                            caller.name(),
                            place.record().key(),
                            intent.path(),
                            place.owner(),
                            intent.length(),
                            0,
                            length,
                            intent.sha256(),
                            metadata,
                            false,
                            receiver.expiry(metadata != null)));
        });
    }

    private Stored<Upload> own(Caller caller, String id) {
        return Upload.ALL
                .get(store, id)
                .filter(found -> found.value().isResumable()
                        && found.value().user().equals(caller.name())
                        && found.value().expires().isAfter(clock.instant()))
                .orElseThrow(() -> ErrorCode.NOT_FOUND.because("You have no upload '%s'. It may have expired.", id));
    }
}
