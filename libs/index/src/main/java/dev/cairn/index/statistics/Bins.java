package dev.cairn.index.statistics;

import com.fasterxml.jackson.databind.JsonNode;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.time.Instant;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.time.temporal.ChronoUnit;
import java.util.Comparator;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;

/** Intervals with round edges that cover some values. Each holds its lower edge, and not its upper. */
public final class Bins {
    private static final double MICROS_PER_SECOND = 1e6;
    private static final double MICROS_PER_MONTH = 30.44 * 86_400 * MICROS_PER_SECOND;
    private static final double[] STEPS_IN_SECONDS = {
        1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400, 172_800, 432_000,
        864_000
    };
    private static final double[] STEPS_IN_MONTHS = {1, 2, 3, 6, 12, 24, 60, 120, 240, 600, 1200, 2400, 6000, 12_000};

    private final Scale scale;
    private final double[] edges;

    private Bins(Scale scale, double[] edges) {
        this.scale = scale;
        this.edges = edges;
    }

    public static Bins over(Span span, Scale scale, int about) {
        // Divided first, since the difference of two doubles may be too large for one.
        double width = Math.min(Double.MAX_VALUE, span.max() / about - span.min() / about);
        if (scale == Scale.NUMBER) {
            return new Bins(
                    scale,
                    multiples(span, roundStep(width > 0 ? Math.max(width, finest(span)) : Math.max(1, finest(span)))));
        } else if (width > 0.6 * MICROS_PER_MONTH) {
            return new Bins(scale, months(span, (int) nearest(STEPS_IN_MONTHS, width / MICROS_PER_MONTH)));
        }
        BigDecimal step = width > 0 && width < MICROS_PER_SECOND
                ? roundStep(Math.max(width, Math.max(1, finest(span))))
                : BigDecimal.valueOf(
                        nearest(STEPS_IN_SECONDS, Math.max(1, width / MICROS_PER_SECOND)) * MICROS_PER_SECOND);
        return new Bins(scale, multiples(span, step));
    }

    public Scale scale() {
        return scale;
    }

    public int size() {
        return edges.length - 1;
    }

    public JsonNode edge(int index) {
        return scale.show(edges[index]);
    }

    /** The bin of a value within the span. */
    public int of(double value) {
        int last = size() - 1;
        int bin = Math.max(0, Math.min(last, (int) ((value - edges[0]) / (edges[1] - edges[0]))));
        while (bin > 0 && value < edges[bin]) {
            bin--;
        }
        while (bin < last && value >= edges[bin + 1]) {
            bin++;
        }
        return bin;
    }

    /** A finer step would give edges that are one and the same double. */
    private static double finest(Span span) {
        return 4 * Math.ulp(Math.max(Math.abs(span.min()), Math.abs(span.max())));
    }

    /** 1, 2 or 5 times a power of ten. */
    private static BigDecimal roundStep(double width) {
        BigDecimal exact = BigDecimal.valueOf(width);
        int power = exact.precision() - exact.scale() - 1;
        double digit = nearest(
                new double[] {1, 2, 5, 10}, exact.scaleByPowerOfTen(-power).doubleValue());
        return BigDecimal.valueOf((long) digit).scaleByPowerOfTen(power);
    }

    private static double nearest(double[] steps, double wanted) {
        return DoubleStream.of(steps)
                .boxed()
                .min(Comparator.comparingDouble(step -> Math.abs(Math.log(step / wanted))))
                .orElseThrow();
    }

    /** In decimal, so that an edge is 0.3 and not three times 0.1. */
    private static double[] multiples(Span span, BigDecimal step) {
        BigDecimal first = BigDecimal.valueOf(span.min())
                .divide(step, 0, RoundingMode.FLOOR)
                .multiply(step);
        return upTo(span, Stream.iterate(first, step::add).mapToDouble(BigDecimal::doubleValue));
    }

    private static double[] months(Span span, int step) {
        LocalDate day = LocalDate.ofInstant(Instant.EPOCH.plus((long) span.min(), ChronoUnit.MICROS), ZoneOffset.UTC);
        int month = Math.floorDiv(day.getYear() * 12 + day.getMonthValue() - 1, step) * step;
        return upTo(
                span,
                Stream.iterate(LocalDate.of(0, 1, 1).plusMonths(month), start -> start.plusMonths(step))
                        .mapToDouble(start -> start.toEpochDay() * 86_400 * MICROS_PER_SECOND));
    }

    private static double[] upTo(Span span, DoubleStream endless) {
        DoubleStream.Builder edges = DoubleStream.builder();
        PrimitiveIterator.OfDouble next = endless.iterator();
        double edge;
        do {
            edge = next.nextDouble();
            edges.add(Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, edge)));
        } while (edge <= span.max());
        return edges.build().toArray();
    }
}
