package dev.cairn.store.transfer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;

/**
 * Each transfer reads back what it wrote and compares counts and checksums. It never overwrites anything but the remains
 * of a transfer that did not finish. It throws {@link TransferException}, or what opening a store throws.
 */
public final class StoreCopier {
    private final Sink progress;

    /** The listener hears of each table once it is written, which is before it is verified. */
    public StoreCopier(Consumer<Summary> listener) {
        progress = new Sink() {
            @Override
            public void end(Summary summary) {
                listener.accept(summary);
            }
        };
    }

    public List<Summary> copy(String fromUrl, String toUrl) {
        try (Installation from = new Installation(fromUrl);
                Installation to = new Installation(toUrl)) {
            from.checkExportable();
            return to.fill(from::export, progress);
        }
    }

    public List<Summary> dump(String url, Path file) {
        try (Installation from = new Installation(url)) {
            from.checkExportable();
            return new DumpFile(file).write(from::export, progress);
        } catch (IOException | UncheckedIOException e) {
            throw new TransferException("Cannot write " + file + ": " + e.getMessage(), e);
        }
    }

    /** The whole file is checked before the store is touched. */
    public List<Summary> restore(Path file, String url) {
        DumpFile dump = new DumpFile(file);
        dump.read(Sink.NOWHERE);
        try (Installation to = new Installation(url)) {
            return to.fill(dump::read, progress);
        }
    }
}
