package dev.cairn.local.up;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.local.frontdoor.Ports;
import dev.cairn.local.frontdoor.Service;
import dev.cairn.store.spi.Upgrade;
import java.io.IOException;
import java.io.InputStream;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** One service's process. Secrets reach it through its environment, never its command line. */
final class ServiceProcess implements Child {
    private static final long LOG_ROTATION_BYTES = 64 << 20;
    private static final int LAST_WORDS_BYTES = 256 << 10;

    private final Service service;
    private final List<String> command;
    private final Ports ports;
    private final Path log;
    private final Supplier<Map<String, String>> settings;
    private @Nullable Process process;
    private long logStart;
    private long newsStart;

    ServiceProcess(Service service, Flavour flavour, Ports ports, Path log, Supplier<Map<String, String>> settings) {
        this.service = service;
        this.command = flavour.command(service.label());
        this.ports = ports;
        this.log = log;
        this.settings = settings;
    }

    Service service() {
        return service;
    }

    @Override
    public String name() {
        return service.label();
    }

    @Override
    public Running.Entry start() throws IOException {
        if (log.toFile().length() > LOG_ROTATION_BYTES) {
            Files.move(log, Path.of(log + ".1"), StandardCopyOption.REPLACE_EXISTING);
        }
        logStart = log.toFile().length();
        // Quarkus reads .env and config/ from its working folder, so that must not be the user's.
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(log.resolveSibling(".").toFile())
                .redirectErrorStream(true)
                .redirectOutput(Redirect.appendTo(log.toFile()));
        builder.environment().remove("CAIRN_TOKEN");
        builder.environment().remove("CAIRN_ADMIN_KEY");
        builder.environment().putAll(settings.get());
        process = builder.start();
        return Running.Entry.of(name(), process.toHandle(), ports);
    }

    @Override
    public boolean isAlive() {
        return process != null && process.isAlive();
    }

    Stream<ProcessHandle> handle() {
        return Stream.ofNullable(process).map(Process::toHandle);
    }

    @Override
    public String obituary() {
        String code = process == null || process.isAlive() ? "" : " with exit code " + process.exitValue();
        return name() + " has stopped" + code + ". Its log is " + log + ".";
    }

    /** Of this run. */
    List<String> lastWords() throws IOException {
        try (InputStream in = Files.newInputStream(log)) {
            in.skipNBytes(Math.max(logStart, Files.size(log) - LAST_WORDS_BYTES));
            return LogText.lastWords(new String(in.readAllBytes(), UTF_8));
        }
    }

    /** What it has said about upgrading its store since this was last asked. */
    List<String> upgradeNews() throws IOException {
        try (InputStream in = Files.newInputStream(log)) {
            newsStart = Math.max(logStart, newsStart);
            in.skipNBytes(newsStart);
            byte[] added = in.readAllBytes();
            newsStart += added.length;
            return new String(added, UTF_8)
                    .lines()
                    .filter(line -> line.contains(Upgrade.PROGRESS))
                    .map(LogText::message)
                    .toList();
        }
    }
}
