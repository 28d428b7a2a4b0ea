package dev.cairn.local.up;

import dev.cairn.cli.config.PrivateFiles;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.local.frontdoor.Ports;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** The content of {@code running.json}: what runs where, for tools and for the start that follows a crash. */
record Running(String url, long pid, List<Entry> processes) {
    /** Linux derives a start time from the boot time, which moves a little when the clock is set. */
    private static final Duration CLOCK_SLACK = Duration.ofSeconds(3);

    record Entry(
            String name,
            long pid,
            Instant started,
            @Nullable Ports ports) {
        static Entry of(String name, ProcessHandle process, @Nullable Ports ports) {
            return new Entry(name, process.pid(), process.info().startInstant().orElse(Instant.EPOCH), ports);
        }

        /** Empty if the process has ended, even if another now has its id. */
        Optional<ProcessHandle> process() {
            return ProcessHandle.of(pid)
                    .filter(process -> process.info()
                            .startInstant()
                            .filter(start ->
                                    Duration.between(start, started).abs().compareTo(CLOCK_SLACK) < 0)
                            .isPresent());
        }
    }

    static Optional<Running> read(Path file) throws IOException {
        try {
            return Optional.of(Json.read(Files.readAllBytes(file), Running.class));
        } catch (NoSuchFileException | MalformedJsonException e) {
            return Optional.empty();
        }
    }

    void write(Path file) throws IOException {
        PrivateFiles.write(file, Json.bytes(this));
    }
}
