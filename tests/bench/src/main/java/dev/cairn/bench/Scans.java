package dev.cairn.bench;

import static java.util.stream.Collectors.toSet;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.json.Json;
import java.time.Instant;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The made-up records. Each follows from the seed and its run number, so any answer can be checked. */
final class Scans {
    static final int COLLECTIONS = 1000;

    /** About how many records a selective search matches, whatever the size of the catalogue. */
    static final int MATCHES = 100;

    private static final int CAMPAIGN = 100_000;
    private static final double LOWEST_ENERGY = 5;
    private static final double ENERGY_SPAN = 20;
    private static final Instant FIRST_START = Instant.parse("2026-01-01T00:00:00Z");
    private static final List<String> FORMULAS = List.of("Fe2O3", "BaTiO3", "CuO", "LiCoO2", "SiO2", "MoS2", "ZnO");
    private static final List<String> STATES = List.of("powder", "foil", "crystal", "solution");
    private static final List<String> METHODS = List.of("XRD", "XAS", "SAXS", "XRF");
    private static final List<String> TREATMENTS = List.of("annealed", "quenched", "sintered", "milled", "as grown");

    /** What the searches ask about. The records of a sample or a lot are scattered over one campaign. */
    record Scan(int run, int collection, int sample, int lot, double energy, double temperature) {
        String title() {
            return "Scan " + run;
        }

        String sampleId() {
            return "S-" + sample;
        }

        String instrument() {
            return "BL-" + collection / 100;
        }

        String lotName() {
            return "lot" + lot;
        }
    }

    /** One selective search, and the records that are its right answer. */
    sealed interface Question {
        boolean matches(Scan scan);
    }

    record BySample(Scan example) implements Question {
        @Override
        public boolean matches(Scan scan) {
            return scan.sample() == example.sample();
        }
    }

    record ByWord(Scan example) implements Question {
        @Override
        public boolean matches(Scan scan) {
            return scan.lot() == example.lot();
        }
    }

    record ByEnergy(double from, double below) implements Question {
        static ByEnergy around(Scan example, int size) {
            return new ByEnergy(example.energy(), rounded(example.energy() + ENERGY_SPAN * MATCHES / size, 6));
        }

        @Override
        public boolean matches(Scan scan) {
            return scan.energy() >= from && scan.energy() < below;
        }
    }

    private final long seed;
    private final List<Scan> made;

    Scans(long seed, int count) {
        this.seed = seed;
        made = IntStream.range(0, count)
                .mapToObj(run -> draw(run, randomFor(run)))
                .toList();
    }

    Scan get(int run) {
        return run < made.size() ? made.get(run) : draw(run, randomFor(run));
    }

    /** The run numbers of those among the first records that pass. */
    Set<Integer> runs(int size, Predicate<Scan> test) {
        return made.subList(0, size).stream().filter(test).map(Scan::run).collect(toSet());
    }

    /** Run numbers to ask about, in an order that is the same in every run of the benchmark. */
    int[] picks(int size, int count, IntPredicate wanted) {
        return new SplittableRandom(seed + size)
                .ints(0, size)
                .filter(wanted)
                .limit(count)
                .toArray();
    }

    static String pointer(String path) {
        return "/" + path.replace('.', '/');
    }

    ObjectNode metadata(int run) {
        SplittableRandom random = randomFor(run);
        Scan scan = draw(run, random);
        ObjectNode metadata = Json.object().put("run", run);
        metadata.putObject("sample")
                .put("id", scan.sampleId())
                .put("formula", oneOf(FORMULAS, random))
                .put("mass", rounded(random.nextDouble(0.1, 50), 2))
                .put("state", oneOf(STATES, random));
        metadata.putObject("instrument")
                .put("name", scan.instrument())
                .putObject("detector")
                .put("model", "PX-" + random.nextInt(1, 5))
                .put("distance", random.nextInt(100, 1500));
        metadata.putObject("beam").put("energy", scan.energy()).put("current", rounded(random.nextDouble(280, 300), 1));
        metadata.putObject("environment")
                .put("temperature", scan.temperature())
                .put("pressure", rounded(random.nextDouble(0.5, 200), 2));
        metadata.putObject("scan")
                .put("started", FIRST_START.plusSeconds(7L * run).toString())
                .put("exposure", random.nextInt(1, 40) / 4.0)
                .put("frames", random.nextInt(1, 2000));
        metadata.putObject("quality")
                .put("score", rounded(random.nextDouble(), 3))
                .put("flagged", random.nextInt(50) == 0);
        metadata.putArray("methods").add(oneOf(METHODS, random)).add("imaging");
        return metadata.put("note", oneOf(TREATMENTS, random) + " piece from " + scan.lotName());
    }

    private SplittableRandom randomFor(int run) {
        return new SplittableRandom(seed * Integer.MAX_VALUE + run);
    }

    private static Scan draw(int run, SplittableRandom random) {
        int perCampaign = CAMPAIGN / MATCHES;
        int first = run / CAMPAIGN * perCampaign;
        return new Scan(
                run,
                random.nextInt(COLLECTIONS),
                first + random.nextInt(perCampaign),
                first + random.nextInt(perCampaign),
                rounded(LOWEST_ENERGY + random.nextDouble(ENERGY_SPAN), 6),
                rounded(random.nextDouble(4, 596), 1));
    }

    private static String oneOf(List<String> choices, SplittableRandom random) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static double rounded(double number, int decimals) {
        double scale = Math.pow(10, decimals);
        return Math.rint(number * scale) / scale;
    }
}
