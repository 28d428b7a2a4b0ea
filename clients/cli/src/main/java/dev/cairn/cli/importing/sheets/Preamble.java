package dev.cairn.cli.importing.sheets;

import java.util.List;
import java.util.regex.Pattern;

/** Finds where the table starts, below whatever title, comments and settings stand above it. */
final class Preamble {
    /** As in Illumina's sample sheets. */
    private static final Pattern SECTION = Pattern.compile("\\[\\w[\\w ]*]");

    private static final Pattern DATA_SECTION = Pattern.compile("(?i)\\[(\\w+_)?data]");
    /** Headers that look like comments, from QIIME, BIOM and VCF. */
    private static final Pattern COMMENTED_HEADER = Pattern.compile("(?i)#(sample ?id|otu ?id|chrom)");

    private Preamble() {}

    /** The index of the line that seems to name the columns. */
    static int end(List<Line> sample) {
        for (int i = 0; i + 1 < sample.size(); i++) {
            Line line = sample.get(i);
            if (isSection(line) && DATA_SECTION.matcher(line.label()).matches()) {
                return i + 1;
            } else if (isCommentedHeader(line)) {
                return i;
            }
        }
        int index = belowTitle(sample);
        for (int next = belowSettings(sample, index); next > index; next = belowSettings(sample, index)) {
            index = next;
        }
        return index;
    }

    static boolean isSection(Line line) {
        return SECTION.matcher(line.cell(0).text()).matches() && line.filled() == 1;
    }

    static boolean isCommentedHeader(Line line) {
        return COMMENTED_HEADER.matcher(line.cell(0).text()).matches();
    }

    /** {@link FormerIdentity} relies on this to stay as it is, so a new rule belongs in {@link #end}. */
    static int belowTitle(List<Line> sample) {
        long widest = sample.stream().mapToLong(Line::filled).max().orElse(0);
        boolean oneColumn = sample.stream().filter(line -> line.filled() > 1).count() == 1
                && sample.get(0).filled() == 1;
        int index = 0;
        while (!oneColumn && index + 1 < sample.size() && isTitle(sample.get(index), sample.get(index + 1), widest)) {
            index++;
        }
        return index;
    }

    private static boolean isTitle(Line line, Line next, long widest) {
        boolean comment = line.cell(0).text().startsWith("#");
        if (comment && next.cell(0).text().startsWith("#")) {
            return true;
        }
        boolean standsApart = next.number() > line.number() + 1;
        return line.filled() < widest && (comment || standsApart || line.filled() * 2 <= widest);
    }

    /** Instruments write names and values, then an empty line, then the table. Returns {@code start} if not so. */
    private static int belowSettings(List<Line> sample, int start) {
        int end = start + 1;
        while (end < sample.size() && sample.get(end).isRightBelow(sample.get(end - 1))) {
            end++;
        }
        if (end + 1 >= sample.size()) {
            return start;
        }
        List<Line> block = sample.subList(start, end);
        int next = end + belowTitle(sample.subList(end, sample.size()));
        Line below = sample.get(next);
        boolean labelled = block.stream()
                .allMatch(line -> line.filled() == 1
                        || (line.label().endsWith(":") && !line.cell(1).text().endsWith(":")));
        boolean pairs = block.stream().allMatch(line -> line.filled() <= 2)
                && below.filled() > 2
                && !below.hasNumber()
                && next + 1 < sample.size();
        return pairs || (labelled && below.filled() > 1) ? next : start;
    }
}
