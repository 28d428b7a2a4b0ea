package dev.cairn.index.lucene;

import dev.cairn.index.IndexFailure;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import org.apache.lucene.store.AlreadyClosedException;
import org.apache.lucene.util.IOSupplier;

/** Turns what Lucene throws when its files fail it into an {@link IndexFailure}. */
final class Io {
    interface Work {
        void run() throws IOException;
    }

    private Io() {}

    static <T> T get(IOSupplier<T> work) {
        try {
            return work.get();
        } catch (IOException | UncheckedIOException | AlreadyClosedException | InternalError e) {
            // The JVM throws the last for a mapped file that has been cut short.
            Throwable cause = e instanceof AlreadyClosedException && e.getCause() != null ? e.getCause() : e;
            throw new IndexFailure(
                    cause instanceof FileSystemException ? cause.toString() : String.valueOf(cause.getMessage()), e);
        }
    }

    static void run(Work work) {
        get(() -> {
            work.run();
            return true;
        });
    }
}
