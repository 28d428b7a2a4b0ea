package dev.cairn.data.files.contents;

import dev.cairn.data.files.blobs.BlobStore;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.util.Iterator;

/** Reads a stretch of a content, with one blob open at a time. */
final class PartsStream extends InputStream {
    private final BlobStore blobs;
    private final Iterator<Part> parts;
    private final long end;
    private long position;
    private long partEnd;
    private InputStream blob;

    PartsStream(BlobStore blobs, Iterator<Part> parts, long offset, long length) {
        this.blobs = blobs;
        this.parts = parts;
        this.position = offset;
        this.end = offset + length;
        this.blob = openNext();
    }

    @Override
    public int read() throws IOException {
        byte[] one = new byte[1];
        return read(one, 0, 1) < 0 ? -1 : Byte.toUnsignedInt(one[0]);
    }

    @Override
    public int read(byte[] buffer, int offset, int length) throws IOException {
        if (position == end) {
            return -1;
        } else if (position == partEnd) {
            blob.close();
            blob = openNext();
        }
        int read = blob.read(buffer, offset, (int) Math.min(length, Math.min(partEnd, end) - position));
        if (read < 0) {
            throw missing();
        }
        position += read;
        return read;
    }

    @Override
    public void close() throws IOException {
        blob.close();
    }

    private InputStream openNext() {
        Part part = parts.hasNext() ? parts.next() : null;
        if (part == null || part.offset() > position || part.end() <= position) {
            throw missing();
        }
        partEnd = part.end();
        return blobs.read(part.blob(), position - part.offset()).orElseThrow(this::missing);
    }

    private Refusal missing() {
        return ErrorCode.INTERNAL.because(
                "The file's bytes from %,d on are missing from the storage. Upload it again, or ask the operator to"
                        + " restore it.",
                position);
    }
}
