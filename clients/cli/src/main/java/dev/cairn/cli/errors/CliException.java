package dev.cairn.cli.errors;

/** A failure that the user can act on. Its message is shown without a stack trace, and the exit code is 1. */
public class CliException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public CliException(String message) {
        super(message);
    }

    public CliException(String message, Throwable cause) {
        super(message, cause);
    }
}
