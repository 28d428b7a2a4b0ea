package dev.cairn.data.files;

import dev.cairn.data.model.RecordFile;
import dev.cairn.platform.errors.ErrorCode;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What {@code If-Match} and {@code If-None-Match} say of a file, whose entity tag is its SHA-256. */
public record FileCondition(
        @Nullable String ifMatch, @Nullable String ifNoneMatch) {
    public static final FileCondition NONE = new FileCondition(null, null);

    void checkForChange(Optional<RecordFile> current) {
        checkMatch(current);
        if (current.filter(this::isKnown).isPresent()) {
            throw ErrorCode.STALE.because("The file is already there, and If-None-Match forbids replacing it.");
        }
    }

    void checkMatch(Optional<RecordFile> current) {
        if (ifMatch != null && !(current.isPresent() && names(ifMatch, current.get()))) {
            throw ErrorCode.STALE.because("The file is not the one that If-Match names: it has changed, or is gone.");
        }
    }

    boolean isKnown(RecordFile file) {
        return ifNoneMatch != null && names(ifNoneMatch, file);
    }

    private static boolean names(String header, RecordFile file) {
        return header.strip().equals("*") || (file.sha256() != null && header.contains(file.sha256()));
    }
}
