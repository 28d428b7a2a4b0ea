package dev.cairn.data.files;

import dev.cairn.data.access.CallerView;
import dev.cairn.data.model.DataRecord;
import dev.cairn.data.model.FilePath;
import dev.cairn.data.model.RecordFile;
import dev.cairn.data.model.Role;
import dev.cairn.data.model.Space;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.Documents;
import dev.cairn.store.Stored;
import java.util.Optional;

/** A path in a record at which the caller may now put a file, and the file that is there. */
public record FileTarget(Stored<DataRecord> record, FilePath path, Optional<Stored<RecordFile>> occupant) {

    /** An editor may do anything. An instrument with the role contributor may add to the records that it made. */
    public static FileTarget open(CallerView view, String ref, FilePath asked, FileCondition condition) {
        Stored<DataRecord> stored = view.record(ref, Role.VIEWER);
        DataRecord record = stored.value();
        FilePath path = RecordFile.spelling(view.documents(), record.id(), asked);
        Optional<Stored<RecordFile>> occupant = RecordFile.ALL.get(view.documents(), path.keyIn(record.id()));
        boolean addsToOwn =
                occupant.isEmpty() && record.creator().equals(view.caller().name());
        view.require(addsToOwn ? Role.CONTRIBUTOR : Role.EDITOR, record);
        view.tree().requireUnlocked(record);
        condition.checkForChange(occupant.map(Stored::value));
        return new FileTarget(stored, path, occupant);
    }

    /** No path may be a file and a folder at once, as no disk could hold both. */
    public FileTarget requireRoomForFile(Documents in) {
        if (occupant.isEmpty()) {
            RecordFile.ALL.getAll(in, RecordFile.folderKeys(record.key(), path)).values().stream()
                    .findAny()
                    .ifPresent(file -> {
                        throw ErrorCode.CONFLICT.because(
                                "'%s' is a file, so it cannot be a folder.",
                                file.value().path());
                    });
            if (RecordFile.isFolder(in, path.keyIn(record.key()))) {
                throw ErrorCode.CONFLICT.because("'%s' is a folder. Give the file a name inside it.", path);
            }
        }
        return this;
    }

    public Space owner() {
        return record.value().owner();
    }

    /** What replacing or removing the file here would free. */
    public long storedBytes() {
        return occupant.map(file -> file.value().storedBytes()).orElse(0L);
    }

    long bytes() {
        return occupant.map(file -> file.value().bytes()).orElse(0L);
    }
}
