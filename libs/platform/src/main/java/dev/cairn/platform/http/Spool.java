package dev.cairn.platform.http;

import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import java.io.ByteArrayInputStream;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import org.jboss.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * A request's whole body. A large one waits in a temporary file, so that it costs no heap while it arrives or if it turns
 * out to be too long, and a slow sender keeps nobody waiting.
 */
final class Spool implements AutoCloseable {
    private static final int IN_MEMORY_BYTES = 128 << 10;

    private final byte[] buffer;
    private @Nullable FileChannel file;
    private long size;

    private Spool(byte[] start) {
        buffer = start;
        size = start.length;
    }

    /** Leaves the body open, since closing it would read all that is left of it first. */
    static Spool receive(InputStream body, long limit) {
        Spool spool;
        try {
            spool = new Spool(body.readNBytes(IN_MEMORY_BYTES));
        } catch (IOException e) {
            throw brokenOff();
        }
        if (spool.size == IN_MEMORY_BYTES) {
            try {
                spool.moveToDisk(body, limit);
            } catch (RuntimeException e) {
                spool.close();
                throw e;
            }
        }
        return spool;
    }

    static Refusal tooLarge(long limit) {
        return ErrorCode.TOO_LARGE.because(
                "The request is larger than %,d bytes. Send less at a time, and keep bulk data in files.", limit);
    }

    long size() {
        return size;
    }

    boolean isOnDisk() {
        return file != null;
    }

    /** From the start. An earlier stream must not be read again. */
    InputStream open() {
        if (file == null) {
            return new ByteArrayInputStream(buffer);
        }
        try {
            return new FilterInputStream(Channels.newInputStream(file.position(0))) {
                @Override
                public void close() {}
            };
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() {
        try {
            if (file != null) {
                file.close();
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private void moveToDisk(InputStream rest, long limit) {
        try {
            // The file loses its name as it is opened, so not even a crash leaves it behind.
            file = FileChannel.open(Files.createTempFile("cairn-request", ".json"), READ, WRITE, DELETE_ON_CLOSE);
            OutputStream out = Channels.newOutputStream(file);
            for (int count = buffer.length; count > 0; count = fill(rest)) {
                if (size > limit) {
                    throw tooLarge(limit);
                }
                out.write(buffer, 0, count);
            }
        } catch (IOException e) {
            Logger.getLogger(Spool.class).errorf("A request does not fit in the temporary folder: %s", e);
            throw ErrorCode.UNAVAILABLE.because(
                    "Cairn has no room for a large request, and did nothing. Try again shortly.");
        }
    }

    private int fill(InputStream rest) {
        try {
            int count = rest.readNBytes(buffer, 0, buffer.length);
            size += count;
            return count;
        } catch (IOException e) {
            throw brokenOff();
        }
    }

    private static Refusal brokenOff() {
        return ErrorCode.MALFORMED.because("The connection ended before the request did.");
    }
}
