package dev.cairn.data.files;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.access.Catalogue;
import dev.cairn.data.access.quotas.Quotas;
import dev.cairn.data.model.Action;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.Discard;
import dev.cairn.data.model.FilePath;
import dev.cairn.data.model.FileTally;
import dev.cairn.data.model.RecordFile;
import dev.cairn.data.model.Role;
import dev.cairn.data.records.Proposal;
import dev.cairn.data.records.RecordWriter;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import dev.cairn.platform.identity.Caller;
import dev.cairn.platform.requests.Paging;
import dev.cairn.store.Documents;
import dev.cairn.store.query.Page;
import dev.cairn.store.query.Sort;
import jakarta.inject.Singleton;

/** Each change of a file is a revision of its record, so changes to one record's files happen one at a time. */
@Singleton
public final class RecordFiles {
    public record Saved(String record, FileItem file, boolean replaced) {}

    private final Catalogue catalogue;
    private final RecordWriter writer;
    private final Quotas quotas;

    public RecordFiles(Catalogue catalogue, RecordWriter writer, Quotas quotas) {
        this.catalogue = catalogue;
        this.writer = writer;
        this.quotas = quotas;
    }

    public Page<FileItem> list(Caller caller, String ref, Paging paging) {
        CallerView view = catalogue.seenBy(caller);
        String record = view.record(ref, Role.READER).key();
        return RecordFile.ALL
                .find(view.documents(), paging.over(RecordFile.of(record), Sort.ascending("path")))
                .map(file -> FileItem.of(file.value()));
    }

    /** A file whose bytes Cairn has. */
    public RecordFile downloadable(Caller caller, String ref, FilePath path) {
        CallerView view = catalogue.seenBy(caller);
        RecordFile file = RecordFile.at(
                        view.documents(), view.record(ref, Role.READER).key(), path)
                .orElseThrow(() -> noSuchFile(path))
                .value();
        if (file.uri() != null) {
            throw ErrorCode.CONFLICT.because("The file is kept outside Cairn. Fetch it from %s", file.uri());
        }
        return file;
    }

    /** The URI is only noted, never followed. */
    public Saved register(Caller caller, String ref, FileItem external, FileCondition condition) {
        return writer.write(caller, write -> {
            FileTarget place = FileTarget.open(write.view(), ref, new FilePath(external.path()), condition);
            return save(write, place, external.externalIn(place.record().key()));
        });
    }

    public void remove(Caller caller, String ref, FilePath path, FileCondition condition) {
        writer.write(caller, write -> {
            FileTarget place = FileTarget.open(write.view(), ref, path, condition);
            RecordFile.ALL.delete(write.transaction(), place.occupant().orElseThrow(() -> noSuchFile(path)));
            return revise(write, place, Action.FILE_REMOVED, 0, 0);
        });
    }

    public Saved save(RecordWriter.Write write, FileTarget place, RecordFile given) {
        RecordFile file = given.spelled(place.path());
        Documents transaction = write.transaction();
        boolean replaced = place.requireRoomForFile(transaction).occupant().isPresent();
        quotas.requireRoomToKeep(transaction, place.owner(), file.storedBytes() - place.storedBytes());
        revise(write, place, replaced ? Action.FILE_REPLACED : Action.FILE_ADDED, file.bytes(), file.storedBytes());
        RecordFile.ALL.put(transaction, file);
        return new Saved(file.record(), FileItem.of(file), replaced);
    }

    private static DataRecord revise(
            RecordWriter.Write write, FileTarget place, Action action, long bytes, long stored) {
        DataRecord record = place.record().value();
        long size = record.size() - place.bytes() + bytes;
        if (size > FileItem.MAX_SIZE) {
            throw ErrorCode.TOO_LARGE.because("The files of one record hold at most 2^53 bytes.");
        }
        place.occupant()
                .map(old -> old.value().content())
                .ifPresent(content -> Discard.content(write.transaction(), content, write.now()));
        FileTally tally = new FileTally(
                record.storedBytes() - place.storedBytes() + stored,
                place.path().text());
        return write.save(Proposal.changing(
                place.record(), write.next(place.record(), action).files(size, tally)));
    }

    private static Refusal noSuchFile(FilePath path) {
        return ErrorCode.NOT_FOUND.because("The record has no file '%s'.", path);
    }
}
