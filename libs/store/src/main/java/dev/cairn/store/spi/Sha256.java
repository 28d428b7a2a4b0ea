package dev.cairn.store.spi;

import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;

/** The hash, without the exception that no JVM throws for it. */
public final class Sha256 {
    private Sha256() {}

    public static MessageDigest start() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }
}
