package dev.cairn.cli.terminal;

import java.io.IOException;

/** Whoever read the output has gone, as {@code head} does. */
public final class OutputClosedException extends RuntimeException {
    private static final long serialVersionUID = 1;

    OutputClosedException(IOException cause) {
        super(cause);
    }
}
