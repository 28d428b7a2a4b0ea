package dev.cairn.platform.http;

import io.vertx.core.AsyncResult;
import io.vertx.core.Future;
import io.vertx.core.buffer.Buffer;
import io.vertx.core.http.HttpServerRequest;
import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.channels.ClosedChannelException;
import java.time.Duration;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.TimeUnit;

/**
 * A body for a worker to read, while the event loop fetches the next few chunks. Quarkus's own stream asks for one at a
 * time, so that the two threads take turns.
 */
public final class ReadAhead extends InputStream {
    private static final int CHUNKS_AHEAD = 8;
    private static final int CHUNKS_ASKED_AT_ONCE = CHUNKS_AHEAD / 2;
    private static final Buffer END = Buffer.buffer();

    private final BlockingQueue<AsyncResult<Buffer>> arrived = new LinkedBlockingQueue<>();
    private final HttpServerRequest request;
    private final Duration patience;
    private Buffer chunk = Buffer.buffer();
    private int position;
    private long chunksTaken;

    /** The connection is closed if the sender is silent for longer than {@code patience}. */
    public ReadAhead(HttpServerRequest request, Duration patience) {
        this.request = request;
        this.patience = patience;
        synchronized (request.connection()) {
            if (request.response().closed()) {
                arrived.add(Future.failedFuture(new ClosedChannelException()));
            } else if (request.isEnded()) {
                arrived.add(Future.succeededFuture(END));
            } else {
                request.pause()
                        .handler(next -> arrived.add(Future.succeededFuture(next)))
                        .endHandler(end -> arrived.add(Future.succeededFuture(END)))
                        .exceptionHandler(failure -> arrived.add(Future.failedFuture(failure)))
                        .fetch(CHUNKS_AHEAD);
            }
        }
    }

    @Override
    public int read() throws IOException {
        return hasMore() ? chunk.getUnsignedByte(position++) : -1;
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (length == 0) {
            return 0;
        } else if (!hasMore()) {
            return -1;
        }
        int count = Math.min(length, chunk.length() - position);
        chunk.getBytes(position, position + count, buffer, offset);
        position += count;
        return count;
    }

    @SuppressWarnings("ReferenceEquality") // An empty chunk equals the end.
    private boolean hasMore() throws IOException {
        while (position == chunk.length() && chunk != END) {
            chunk = take();
            position = 0;
            if (++chunksTaken % CHUNKS_ASKED_AT_ONCE == 0) {
                askForMore();
            }
        }
        return position < chunk.length();
    }

    private void askForMore() {
        synchronized (request.connection()) {
            if (!request.isEnded()) {
                request.fetch(CHUNKS_ASKED_AT_ONCE);
            }
        }
    }

    private Buffer take() throws IOException {
        try {
            AsyncResult<Buffer> next = arrived.poll(patience.toMillis(), TimeUnit.MILLISECONDS);
            if (next == null) {
                request.connection().close();
                throw new IOException("Nothing has arrived for " + patience);
            } else if (next.failed()) {
                throw new IOException(next.cause());
            }
            return next.result();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new InterruptedIOException();
        }
    }
}
