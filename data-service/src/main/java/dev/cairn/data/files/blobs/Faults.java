package dev.cairn.data.files.blobs;

import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import java.io.IOException;
import org.jboss.logging.Logger;

/** Tells the operator exactly what failed, and the user only what they can act on. */
final class Faults {
    private static final Logger LOG = Logger.getLogger(BlobStore.class);

    private Faults() {}

    static Refusal ofDisk(IOException failure) {
        // Java has no exception of its own for ENOSPC or EDQUOT.
        String message = String.valueOf(failure.getMessage());
        return message.contains("No space left") || message.contains("quota exceeded")
                ? full(message)
                : unavailable(failure);
    }

    static Refusal full(String cause) {
        LOG.errorf("The storage for files is full: %s", cause);
        return ErrorCode.OUT_OF_SPACE.because("The server has no space left for this file. Nothing that was already"
                + " stored is harmed. Tell its operator, and try again once there is room.");
    }

    static Refusal unavailable(Exception cause) {
        LOG.errorf("The storage for files failed: %s", cause);
        return ErrorCode.UNAVAILABLE.because("The storage for files is not available. Try again shortly.");
    }
}
