package dev.cairn.cli.importing;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.cli.files.Checksums;
import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.file.StandardOpenOption;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** A map from any text to a short one. Past a fixed size it is a hash table in a file, so memory stays flat. */
final class DiskMap implements Closeable {
    private static final int IN_MEMORY = 50_000;
    private static final int HASH_BYTES = 16;
    /** The key's hash, the value's length, and the value. A length of 0 marks a free slot. */
    private static final int SLOT_BYTES = 80;

    private static final int GROWTH = 4;

    private final Scratch scratch;
    private final int inMemory;
    private final Map<UUID, String> first = new HashMap<>();
    private @Nullable FileChannel file;
    private long slots;
    private long used;

    DiskMap(Scratch scratch) {
        this(scratch, IN_MEMORY);
    }

    DiskMap(Scratch scratch, int inMemory) {
        this.scratch = scratch;
        this.inMemory = inMemory;
    }

    static UUID hash(String text) {
        String hex = Checksums.of(text.getBytes(UTF_8));
        return new UUID(HexFormat.fromHexDigitsToLong(hex, 0, 16), HexFormat.fromHexDigitsToLong(hex, 16, 32));
    }

    Optional<String> get(String key) {
        UUID hash = hash(key);
        if (file == null || first.containsKey(hash)) {
            return Optional.ofNullable(first.get(hash));
        }
        ByteBuffer slot = ByteBuffer.allocate(SLOT_BYTES);
        try {
            seek(file, hash, slot);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return isFree(slot)
                ? Optional.empty()
                : Optional.of(new String(slot.array(), HASH_BYTES + 1, slot.get(HASH_BYTES), UTF_8));
    }

    /** The value has 1 to 63 bytes. */
    void put(String key, String value) {
        UUID hash = hash(key);
        if (first.size() < inMemory || first.containsKey(hash)) {
            first.put(hash, value);
            return;
        }
        byte[] bytes = value.getBytes(UTF_8);
        ByteBuffer slot = ByteBuffer.allocate(SLOT_BYTES)
                .putLong(hash.getMostSignificantBits())
                .putLong(hash.getLeastSignificantBits())
                .put((byte) bytes.length)
                .put(bytes);
        try {
            write(file == null || used * 2 >= slots ? grow() : file, slot);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public void close() throws IOException {
        if (file != null) {
            file.close();
        }
    }

    private FileChannel grow() throws IOException {
        FileChannel larger = FileChannel.open(
                scratch.newPath(),
                StandardOpenOption.CREATE_NEW,
                StandardOpenOption.READ,
                StandardOpenOption.WRITE,
                StandardOpenOption.DELETE_ON_CLOSE);
        slots = Math.max(slots, 4L * inMemory) * GROWTH;
        used = 0;
        if (file != null) {
            try (InputStream old = new BufferedInputStream(Channels.newInputStream(file))) {
                for (byte[] slot = old.readNBytes(SLOT_BYTES); slot.length > 0; slot = old.readNBytes(SLOT_BYTES)) {
                    if (!isFree(ByteBuffer.wrap(slot))) {
                        write(larger, ByteBuffer.wrap(slot));
                    }
                }
            }
        }
        file = larger;
        return larger;
    }

    private void write(FileChannel table, ByteBuffer slot) throws IOException {
        ByteBuffer present = ByteBuffer.allocate(SLOT_BYTES);
        long position = seek(table, hashIn(slot), present);
        used += isFree(present) ? 1 : 0;
        for (slot.clear(); slot.hasRemaining(); ) {
            table.write(slot, position + slot.position());
        }
    }

    /** Reads the slot that has this hash, or the free one where it belongs, and returns its position. */
    private long seek(FileChannel table, UUID hash, ByteBuffer slot) throws IOException {
        for (long index = Math.floorMod(hash.getMostSignificantBits(), slots); ; index = (index + 1) % slots) {
            table.read(slot.clear().put(HASH_BYTES, (byte) 0), index * SLOT_BYTES);
            if (isFree(slot) || hashIn(slot).equals(hash)) {
                return index * SLOT_BYTES;
            }
        }
    }

    private static UUID hashIn(ByteBuffer slot) {
        return new UUID(slot.getLong(0), slot.getLong(Long.BYTES));
    }

    private static boolean isFree(ByteBuffer slot) {
        return slot.get(HASH_BYTES) == 0;
    }
}
