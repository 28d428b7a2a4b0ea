package dev.cairn.store.transfer;

/** A transfer that was refused or could not be verified. The message is fit to show to the operator. */
public final class TransferException extends RuntimeException {
    private static final long serialVersionUID = 1;

    TransferException(String message) {
        super(message);
    }

    TransferException(String message, Throwable cause) {
        super(message, cause);
    }
}
