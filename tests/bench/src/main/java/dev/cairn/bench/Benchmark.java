package dev.cairn.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;

/** Runs one system at a time, so that each has the whole machine. */
@Command(name = "tests/bench/run", showDefaultValues = true, mixinStandardHelpOptions = true)
public final class Benchmark implements Callable<Integer> {
    private static final int SMALLEST = 10_000;

    enum Part {
        TILED,
        CATALOGUE,
        FLOOR,
        FILES,
        COMMANDS
    }

    @Option(names = "--sizes", split = ",", description = "The numbers of records at which Cairn is measured.")
    private List<Integer> sizes = List.of(100_000, 1_000_000);

    @Option(names = "--tiled-size", description = "The number of records at which Tiled is measured.")
    private int tiledSize = 100_000;

    @Option(names = "--skip", split = ",", description = "Parts to leave out: ${COMPLETION-CANDIDATES}.")
    private Set<Part> skipped = Set.of();

    @Option(names = "--seed", description = "Decides the records and the questions.")
    private long seed = 1;

    @Option(names = "--folder", description = "A new folder in here takes the databases, the logs and the report.")
    private Path parent = Path.of("tests/bench/target");

    @Option(
            names = "--release",
            description = "A built checkout of an earlier release, to measure at the largest size.")
    private @Nullable Path release;

    private final Report report = new Report();

    public static void main(String[] arguments) {
        System.exit(new CommandLine(new Benchmark())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .execute(arguments));
    }

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (tiledSize < SMALLEST || sizes.stream().anyMatch(size -> size < SMALLEST || size % Cairn.BATCH != 0)) {
            throw new ParameterException(new CommandLine(this), "A size is a multiple of 1,000, and at least 10,000.");
        }
        Path folder = Files.createTempDirectory(Files.createDirectories(parent.toAbsolutePath()), "run-");
        report.put(
                "Machine",
                "%s cores, %s %s, Java %s"
                        .formatted(
                                Runtime.getRuntime().availableProcessors(),
                                System.getProperty("os.name"),
                                System.getProperty("os.arch"),
                                Runtime.version()));
        Scans scans = new Scans(seed, Math.max(tiledSize, Collections.max(sizes)));
        if (wants(Part.TILED)) {
            try (Postgres postgres = new Postgres(folder.resolve("tiled/postgres"));
                    Tiled tiled = new Tiled(postgres, scans, folder.resolve("tiled"))) {
                Comparison comparison = new Comparison(tiled, scans);
                Report.Column figures = report.column(tiled.name(), tiledSize);
                comparison.growTo(tiledSize, figures);
                comparison.createSingly(figures);
            }
        }
        int largest = Collections.max(sizes);
        if (release != null) {
            measureRelease(release.toAbsolutePath(), scans, largest, folder.resolve("release"));
        }
        measureCairn(scans, folder.resolve("cairn"));
        if (wants(Part.FLOOR)) {
            try (PlainLucene lucene = new PlainLucene(folder.resolve("lucene"))) {
                new Floor(lucene, scans, largest).measure(report.column("Lucene", largest));
            }
        }
        Files.writeString(folder.resolve("report.md"), report.markdown());
        if (wants(Part.CATALOGUE)) {
            Files.writeString(folder.resolve("chart.svg"), Chart.svg(report));
        }
        System.out.println(report.markdown() + "\nThe report, its chart and the databases are in " + folder);
        return 0;
    }

    /** Only the work that it shares with Tiled, as it refuses some of the rest. */
    private void measureRelease(Path checkout, Scans scans, int size, Path folder)
            throws IOException, InterruptedException {
        try (Postgres postgres = new Postgres(folder.resolve("postgres"));
                Installation installation = new Installation(checkout, postgres, folder)) {
            Comparison comparison =
                    new Comparison(new Cairn(installation, new Facility(installation), postgres, scans), scans);
            Report.Column rehearsal = new Report().column("Release", SMALLEST);
            comparison.growTo(SMALLEST, rehearsal);
            comparison.createSingly(rehearsal);
            Report.Column figures = report.column("Release", size);
            comparison.growTo(size, figures);
            comparison.createSingly(figures);
        }
    }

    private void measureCairn(Scans scans, Path folder) throws IOException, InterruptedException {
        try (Postgres postgres = new Postgres(folder.resolve("postgres"));
                Installation installation = new Installation(Path.of("").toAbsolutePath(), postgres, folder)) {
            Facility facility = new Facility(installation);
            Cairn cairn = new Cairn(installation, facility, postgres, scans);
            cairn.checkGuards();
            if (wants(Part.CATALOGUE)) {
                grow(facility, cairn, scans);
            }
            if (wants(Part.COMMANDS)) {
                new Commands(installation, facility, cairn, folder).measure(report);
            }
            if (wants(Part.FILES)) {
                postgres.execute("CHECKPOINT");
                new Transfers(facility, folder).measure(seed, report);
            }
            installation.reportMemory(report);
        }
    }

    private void grow(Facility facility, Cairn cairn, Scans scans) {
        Comparison comparison = new Comparison(cairn, scans);
        // Without a rehearsal the first size would pay for compiling, which would hide the cost of growth.
        Set<Integer> steps = new TreeSet<>(sizes);
        steps.add(SMALLEST);
        Report rehearsal = new Report();
        for (int size : steps) {
            Report.Column figures = (sizes.contains(size) ? report : rehearsal).column(cairn.name(), size);
            comparison.growTo(size, figures);
            new Browsing(facility, scans, size).measure(figures);
            figures.put(Figure.LINEAGE, new Provenance(facility, cairn, scans, size).measure());
            figures.put(Figure.OWN_WRITE, cairn.searchAfterOwnWrite(comparison::spareRun));
            figures.put(Figure.REBUILD, cairn.secondsToRebuildIndex());
            comparison.createSingly(figures);
        }
    }

    private boolean wants(Part part) {
        return !skipped.contains(part);
    }
}
