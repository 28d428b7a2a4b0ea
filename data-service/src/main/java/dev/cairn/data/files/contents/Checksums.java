package dev.cairn.data.files.contents;

import static java.util.Objects.requireNonNull;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import dev.cairn.platform.errors.ErrorCode;
import jakarta.inject.Singleton;
import java.io.IOException;
import java.io.InputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.time.Duration;
import java.util.HexFormat;
import java.util.Locale;
import java.util.Optional;

/**
 * Carries the SHA-256 of a content from one request or step to the next. Java's digests cannot be stored, so they are
 * only cached: a replica that has none, or is behind, catches up by reading.
 */
@Singleton
public final class Checksums {
    private static final long REMEMBERED_EVERY = 64 << 20;
    private static final int BUFFER_BYTES = 256 << 10;

    private record Reached(long offset, MessageDigest digest) {}

    private final Cache<String, Reached> runs = Caffeine.newBuilder()
            .maximumSize(10_000)
            .expireAfterAccess(Duration.ofDays(1))
            .build();
    private final ContentStore contents;

    public Checksums(ContentStore contents) {
        this.contents = contents;
    }

    /**
     * The digest of the bytes before {@code end}, for the caller to go on with; empty if they are not all read by the
     * end of {@code patience}, in which case the next call for the same run goes on from there.
     */
    public Optional<MessageDigest> upTo(String run, String content, long end, Duration patience) {
        long start = System.nanoTime();
        Reached known = runs.getIfPresent(run);
        boolean usable = known != null && known.offset() <= end;
        MessageDigest digest = usable ? copy(requireNonNull(known).digest()) : newDigest();
        long offset = usable ? requireNonNull(known).offset() : 0;
        while (offset < end) {
            long length = Math.min(REMEMBERED_EVERY, end - offset);
            digest(contents.read(content, offset, length), digest);
            offset += length;
            remember(run, offset, digest);
            if (offset < end && System.nanoTime() - start > patience.toNanos()) {
                return Optional.empty();
            }
        }
        return Optional.of(digest);
    }

    public void remember(String run, long offset, MessageDigest digest) {
        runs.put(run, new Reached(offset, copy(digest)));
    }

    public void forget(String run) {
        runs.invalidate(run);
    }

    public static String hex(MessageDigest digest) {
        return HexFormat.of().formatHex(digest.digest());
    }

    /** A checksum as a user states it, in lower case. */
    public static String parse(String sha256) {
        if (!sha256.matches("\\p{XDigit}{64}")) {
            throw ErrorCode.MALFORMED.because("A sha256 is 64 hexadecimal digits, as sha256sum prints them.");
        }
        return sha256.toLowerCase(Locale.ROOT);
    }

    private static void digest(InputStream bytes, MessageDigest digest) {
        try (bytes) {
            byte[] buffer = new byte[BUFFER_BYTES];
            for (int read = bytes.read(buffer); read >= 0; read = bytes.read(buffer)) {
                digest.update(buffer, 0, read);
            }
        } catch (IOException e) {
            throw ErrorCode.INTERNAL.because("The stored bytes could not be read: %s", e.getMessage());
        }
    }

    private static MessageDigest newDigest() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("Every Java has SHA-256", e);
        }
    }

    private static MessageDigest copy(MessageDigest digest) {
        try {
            return (MessageDigest) digest.clone();
        } catch (CloneNotSupportedException e) {
            throw new IllegalStateException("The JDK's SHA-256 can be cloned", e);
        }
    }
}
