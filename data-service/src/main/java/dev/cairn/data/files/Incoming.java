package dev.cairn.data.files;

import com.google.common.io.ByteStreams;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.time.Duration;
import org.jspecify.annotations.Nullable;

/** A request's body, taken a part at a time. If the sender goes away, the body ends early instead of failing. */
public final class Incoming {
    /** On a slow line, what has arrived is made safe this often. */
    private static final Duration LONGEST_PART = Duration.ofMinutes(1);

    private final PushbackInputStream body;
    private final @Nullable Long statedLength;
    private long received;
    private boolean broken;

    public Incoming(InputStream body, @Nullable Long statedLength) {
        this.body = new PushbackInputStream(body);
        this.statedLength = statedLength;
    }

    @Nullable
    Long statedLength() {
        return statedLength;
    }

    /** Waits for the next byte or the end. */
    boolean hasMore() {
        try {
            int next = broken ? -1 : body.read();
            if (next >= 0) {
                body.unread(next);
            }
            return next >= 0;
        } catch (IOException senderGone) {
            broken = true;
            return false;
        }
    }

    /** Once there is no more: whether all of it came. */
    boolean isWhole() {
        return !broken && (statedLength == null || received == statedLength);
    }

    InputStream nextPart(long most) {
        long end = System.nanoTime() + LONGEST_PART.toNanos();
        return ByteStreams.limit(
                new FilterInputStream(body) {
                    @Override
                    public int read(byte[] buffer, int offset, int length) {
                        try {
                            int read = broken || System.nanoTime() - end > 0 ? -1 : in.read(buffer, offset, length);
                            received += Math.max(read, 0);
                            Traffic.uploaded(Math.max(read, 0));
                            return read;
                        } catch (IOException senderGone) {
                            broken = true;
                            return -1;
                        }
                    }
                },
                most);
    }
}
