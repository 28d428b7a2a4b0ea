package dev.cairn.cli.text;

import dev.cairn.cli.errors.CliException;

/** A fault in a file, past which it cannot be read. */
public final class UnreadableException extends CliException {
    private static final long serialVersionUID = 1;

    private final long line;
    private final String reason;

    public UnreadableException(String file, long line, String reason) {
        super(file + ":" + line + ": " + reason);
        this.line = line;
        this.reason = reason;
    }

    public long line() {
        return line;
    }

    public String reason() {
        return reason;
    }
}
