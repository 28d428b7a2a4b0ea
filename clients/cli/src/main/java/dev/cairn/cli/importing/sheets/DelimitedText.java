package dev.cairn.cli.importing.sheets;

import dev.cairn.cli.text.Encoding;
import dev.cairn.cli.text.UnreadableException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.LineNumberReader;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.csv.CSVException;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;
import org.jspecify.annotations.Nullable;

/**
 * CSV and its relatives.
 *
 * @param fromR whether it starts as R writes a header: with nothing but quoted names
 */
record DelimitedText(String name, Path file, Encoding encoding, char delimiter, boolean quoted, boolean fromR)
        implements Grid {
    private static final int SNIFFED_LINES = 100;
    private static final Pattern QUOTED_NAMES = Pattern.compile("\"[^\"]*+\"(?:[ ,;\\t]\"[^\"]*+\")*+");
    /** How Excel is told the delimiter, on the first line. */
    private static final Pattern DECLARATION = Pattern.compile("\"?sep=(.)\"?");
    /** How a sheet protects a value such as 007 from Excel. */
    private static final Pattern TEXT_FORMULA = Pattern.compile("=\"([^\"]*)\"");

    static DelimitedText of(String name, Path file, Encoding encoding, @Nullable Character given) throws IOException {
        List<String> sample;
        try (BufferedReader text = encoding.reader(Files.newInputStream(file))) {
            sample = text.lines().limit(SNIFFED_LINES).toList();
        }
        Matcher declared = DECLARATION.matcher(sample.isEmpty() ? "" : sample.get(0));
        boolean fromR = !sample.isEmpty() && QUOTED_NAMES.matcher(sample.get(0)).matches();
        char delimiter;
        if (given != null) {
            delimiter = given;
        } else if (fromR && isSpaced(sample)) {
            delimiter = ' ';
        } else {
            delimiter = declared.matches() ? declared.group(1).charAt(0) : fittest(name, sample);
        }
        DelimitedText text = new DelimitedText(name, file, encoding, delimiter, true, fromR);
        return delimiter == '\t' && !text.hasSoundQuotes()
                ? new DelimitedText(name, file, encoding, delimiter, false, fromR)
                : text;
    }

    @Override
    public void read(Predicate<Line> wantsMore) throws IOException {
        CSVFormat format = CSVFormat.RFC4180
                .builder()
                .setDelimiter(delimiter)
                .setQuote(quoted ? Character.valueOf('"') : null)
                .setIgnoreSurroundingSpaces(true)
                .get();
        long number = 1;
        try (CSVParser parser = format.parse(encoding.reader(Files.newInputStream(file)));
                LineNumberReader whole = new LineNumberReader(encoding.reader(Files.newInputStream(file)))) {
            for (CSVRecord record : parser) {
                List<Cell> cells = record.stream().map(this::cell).toList();
                Line line = new Line(number, cells, fromR && delimiter == ' ' ? unsplit(whole, number) : cells);
                boolean declares = number == 1 && record.get(0).startsWith("sep=") && line.filled() == 1;
                if (line.width() > 0 && !declares && !wantsMore.test(line)) {
                    return;
                }
                number = parser.getCurrentLineNumber() + 1;
            }
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CSVException) {
                throw new UnreadableException(
                        name, number, "a quoted cell is not closed where it ends; write a quote inside it as \"\"");
            }
            throw e;
        }
    }

    /** Semicolons are what spreadsheets save where the comma is the decimal mark, but not only there. */
    @Override
    public Optional<DecimalMark> usualMark() {
        return delimiter == ';' ? Optional.empty() : Optional.of(DecimalMark.POINT);
    }

    @Override
    public boolean keepsEmptyCells() {
        return true;
    }

    @Override
    public boolean mayLackCorner() {
        // After a comma, one more cell is more likely the other half of a number.
        return fromR || delimiter != ',';
    }

    private static List<Cell> unsplit(LineNumberReader text, long number) throws IOException {
        String line = "";
        while (line != null && text.getLineNumber() < number) {
            line = text.readLine();
        }
        return List.of(Cell.typedIn(Objects.toString(line, "")));
    }

    /** R's {@code write.table} separates cells by spaces unless it is told otherwise. */
    private static boolean isSpaced(List<String> sample) {
        String unquoted = String.join("\n", sample).replaceAll("\"[^\"]*+\"", "q");
        return unquoted.contains("q ") && unquoted.chars().noneMatch(c -> "\t;,|".indexOf(c) >= 0);
    }

    private Cell cell(String text) {
        if (text.startsWith("=\"") && TEXT_FORMULA.matcher(text).matches()) {
            return new Cell(text.substring(2, text.length() - 1), Cell.Kind.TEXT);
        }
        return encoding.fault(text)
                .map(fault -> new Cell(fault, Cell.Kind.FAULT))
                .orElseGet(() -> Cell.typedIn(text));
    }

    /** Many programs write tab-separated text with no quoting at all. */
    private boolean hasSoundQuotes() throws IOException {
        try {
            read(line -> true);
            return true;
        } catch (UnreadableException unsound) {
            return false;
        }
    }

    /** The delimiter that cuts the most lines into the same number of cells. A comma loses a tie: it is also a mark. */
    private static char fittest(String name, List<String> sample) {
        String[] lines = String.join("\n", sample).replaceAll("\"[^\"]*+\"", "").split("\n", -1);
        char fittest = name.toLowerCase(Locale.ROOT).endsWith(".csv") ? ',' : '\t';
        long best = lines.length > 20 ? lines.length / 10 : Math.min(1, lines.length - 2);
        for (char candidate : new char[] {'\t', ';', ',', '|'}) {
            Map<Long, Long> linesByCount = Stream.of(lines)
                    .map(line -> line.chars().filter(c -> c == candidate).count())
                    .filter(count -> count > 0)
                    .collect(Collectors.groupingBy(count -> count, Collectors.counting()));
            long score = linesByCount.values().stream().max(Long::compare).orElse(0L);
            boolean inEveryLine = Stream.of(lines).allMatch(line -> line.isBlank() || line.indexOf(candidate) >= 0);
            score = inEveryLine && score > 0 ? score + lines.length : score;
            if (score > Math.max(best, 0)) {
                best = score;
                fittest = candidate;
            }
        }
        return fittest;
    }
}
