package dev.cairn.bench;

import dev.cairn.json.Json;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;

/** The command line: how soon it answers, and whether its memory grows with a file. */
final class Commands {
    private static final int STARTS = 10;
    private static final List<Integer> FILE_SIZES = List.of(20_000, 200_000);

    /** Far less than the larger file, so that only a command that streams can finish. */
    private static final String SMALL_HEAP = "-Xmx48m";

    private final Installation installation;
    private final Facility facility;
    private final Cairn cairn;
    private final Path folder;

    Commands(Installation installation, Facility facility, Cairn cairn, Path folder) {
        this.installation = installation;
        this.facility = facility;
        this.cairn = cairn;
        this.folder = folder;
    }

    void measure(Report report) throws IOException {
        Load.Timings whoami = Load.latency(STARTS, i -> run("whoami"), (i, peak) -> {});
        report.put(
                "`cairn whoami`",
                Report.number(whoami.percentile(50)) + " / " + Report.number(whoami.percentile(95)) + " ms");
        for (int size : FILE_SIZES) {
            importAndExport(size, report);
        }
    }

    private void importAndExport(int size, Report report) throws IOException {
        Path file = folder.resolve("import-" + size + ".jsonl");
        Path exported = folder.resolve("export-" + size + ".jsonl");
        try (BufferedWriter lines = Files.newBufferedWriter(file)) {
            for (int run = 0; run < size; run++) {
                lines.append(Json.write(cairn.record(run))).append('\n');
            }
        }
        String collection = facility.addCollection("Import of " + size);
        String what = " of " + Report.number(size) + " records";
        report.put("`cairn import`" + what, describe(size, "import", file.toString(), "--collection", collection));
        report.put(
                "`cairn export`" + what,
                describe(size, "export", "--collection", collection, "-o", exported.toString()));
        try (Stream<String> written = Files.lines(exported)) {
            long records = written.filter(
                            line -> Json.parse(line).path("kind").asText().equals("record"))
                    .count();
            Verify.that(records == size, "every record", "an export");
        }
    }

    private String describe(int records, String... arguments) {
        AtomicLong peak = new AtomicLong();
        double seconds = Load.seconds(() -> peak.set(run(arguments)));
        return Report.number(records / seconds) + " records/s, holding at most " + peak + " MiB";
    }

    /** Gives the most memory that the command held, in MiB. */
    private long run(String... arguments) {
        Path log = folder.resolve("command.log");
        ProcessBuilder command = installation.commandAs(facility.instrument.key(), arguments);
        command.environment().put("CAIRN_JAVA_OPTS", SMALL_HEAP);
        try {
            Process process = command.redirectErrorStream(true)
                    .redirectOutput(log.toFile())
                    .start();
            long peak = 0;
            while (!process.waitFor(100, TimeUnit.MILLISECONDS)) {
                peak = Math.max(peak, Installation.peakMebibytes(process.pid()));
            }
            Verify.that(process.exitValue() == 0, "success", Files.readString(log));
            return peak;
        } catch (IOException | InterruptedException e) {
            throw new IllegalStateException(e);
        }
    }
}
