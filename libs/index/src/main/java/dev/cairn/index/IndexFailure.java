package dev.cairn.index;

import org.jspecify.annotations.Nullable;

/** The index cannot be read or written, or has been damaged. */
public final class IndexFailure extends RuntimeException {
    private static final long serialVersionUID = 1;

    public IndexFailure(String message, @Nullable Throwable cause) {
        super(message, cause);
    }
}
