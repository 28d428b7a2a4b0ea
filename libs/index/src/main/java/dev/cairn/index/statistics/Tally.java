package dev.cairn.index.statistics;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes any number of values in bounded memory. */
public final class Tally {
    /** Up to this many values, percentiles are exact. Past it, they are those of a random sample of this size. */
    public static final int SAMPLE = 10_000;

    private static final int[] PERCENTS = {1, 5, 25, 50, 75, 95, 99};

    private final Scale scale;
    private final @Nullable Bins bins;
    private final long[] inBin;
    private final SplittableRandom random = new SplittableRandom(0);
    private double[] sample = new double[16];
    private long count;
    private double min = Double.POSITIVE_INFINITY;
    private double max = Double.NEGATIVE_INFINITY;
    private double sum;

    /** What rounding has taken from the sum. */
    private double lost;

    public record Bin(JsonNode from, JsonNode to, long count) {}

    public Tally(Scale scale, @Nullable Bins bins) {
        this.scale = scale;
        this.bins = bins;
        this.inBin = new long[bins == null ? 0 : bins.size()];
    }

    public void add(double value) {
        min = value < min ? value : min;
        max = value > max ? value : max;
        double next = sum + value;
        lost += Math.abs(sum) >= Math.abs(value) ? (sum - next) + value : (value - next) + sum;
        sum = next;
        if (bins != null) {
            inBin[bins.of(value)]++;
        }
        long slot = count < SAMPLE ? count : (long) (random.nextDouble() * (count + 1));
        if (slot < SAMPLE) {
            if (slot == sample.length) {
                sample = Arrays.copyOf(sample, Math.min(SAMPLE, 4 * sample.length));
            }
            sample[(int) slot] = value;
        }
        count++;
    }

    public long count() {
        return count;
    }

    public @Nullable JsonNode min() {
        return shown(min);
    }

    public @Nullable JsonNode max() {
        return shown(max);
    }

    /** None of times, nor if it is too large for a double. */
    public @Nullable JsonNode sum() {
        return scale == Scale.NUMBER ? shown(sum + lost) : null;
    }

    public @Nullable JsonNode mean() {
        return shown((sum + lost) / count);
    }

    /** By names such as {@code p50}, interpolated between the two nearest values. */
    public Map<String, JsonNode> percentiles() {
        double[] sorted = Arrays.copyOf(sample, (int) Math.min(count, SAMPLE));
        Arrays.sort(sorted);
        Map<String, JsonNode> percentiles = new LinkedHashMap<>();
        for (int i = 0; i < PERCENTS.length && count > 0; i++) {
            int hundredths = PERCENTS[i] * (sorted.length - 1);
            double below = sorted[hundredths / 100];
            double above = sorted[(hundredths + 99) / 100];
            double part = hundredths % 100 / 100.0;
            percentiles.put("p" + PERCENTS[i], scale.show(below + (part * above - part * below)));
        }
        return percentiles;
    }

    public @Nullable List<Bin> histogram() {
        Bins known = bins;
        return known == null
                ? null
                : IntStream.range(0, known.size())
                        .mapToObj(i -> new Bin(known.edge(i), known.edge(i + 1), inBin[i]))
                        .toList();
    }

    private @Nullable JsonNode shown(double value) {
        return Double.isFinite(value) ? scale.show(value) : null;
    }
}
