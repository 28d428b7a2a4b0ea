package dev.cairn.cli.importing.sheets;

import static dev.cairn.cli.importing.sheets.ZippedXml.attribute;

import dev.cairn.cli.text.UnreadableException;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.time.Duration;
import java.time.LocalDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import javax.xml.stream.XMLStreamConstants;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** OpenDocument spreadsheets, as LibreOffice writes them. They are streamed: the libraries hold a whole sheet in memory. */
record OdsWorkbook(String name, Path file) implements Workbook {
    static final String CONTENT = "content.xml";

    private static final int MAX_COLUMNS = 16_384;
    private static final int MAX_CELL_CHARS = 1 << 20;
    /** A few bytes can ask for a filled row a billion times. */
    private static final long MAX_REPEATED_CELLS = 10_000_000;

    @Override
    public List<Tab> tabs() throws IOException {
        List<Tab> tabs = new ArrayList<>();
        Set<String> hiddenStyles = new HashSet<>();
        ZippedXml.read(name, file, CONTENT, xml -> {
            String style = "";
            boolean spreadsheet = false;
            while (xml.hasNext()) {
                String element = xml.next() == XMLStreamConstants.START_ELEMENT ? xml.getLocalName() : "";
                spreadsheet |= element.equals("spreadsheet");
                if (element.equals("style")) {
                    style = attribute(xml, "name");
                } else if (element.equals("table-properties")
                        && attribute(xml, "display").equals("false")) {
                    hiddenStyles.add(style);
                } else if (element.equals("table") && spreadsheet) {
                    tabs.add(new Tab(attribute(xml, "name"), !hiddenStyles.contains(attribute(xml, "style-name"))));
                    skip(xml);
                }
            }
        });
        if (tabs.isEmpty()) {
            throw new UnreadableException(name, 1, "this OpenDocument file is no spreadsheet");
        }
        return tabs;
    }

    @Override
    public Grid grid(String tab) {
        return new Grid() {
            @Override
            public void read(Predicate<Line> wantsMore) throws IOException {
                ZippedXml.read(name, file, CONTENT, xml -> new Pass(xml, range -> {}).read(tab, wantsMore));
            }

            @Override
            public List<MergedCells.Range> merged() throws IOException {
                List<MergedCells.Range> ranges = new ArrayList<>();
                ZippedXml.read(
                        name,
                        file,
                        CONTENT,
                        xml -> new Pass(xml, range -> MergedCells.add(name, ranges, range)).read(tab, line -> true));
                return ranges;
            }
        };
    }

    /** From the start of an element to its end. */
    private static void skip(XMLStreamReader xml) throws XMLStreamException {
        for (int depth = 1; depth > 0; ) {
            xml.next();
            depth += xml.isStartElement() ? 1 : 0;
            depth -= xml.isEndElement() ? 1 : 0;
        }
    }

    private final class Pass {
        private final XMLStreamReader xml;
        private final Consumer<MergedCells.Range> merged;
        private long number = 1;
        private long repeated;

        Pass(XMLStreamReader xml, Consumer<MergedCells.Range> merged) {
            this.xml = xml;
            this.merged = merged;
        }

        void read(String tab, Predicate<Line> wantsMore) throws XMLStreamException {
            while (ZippedXml.next(xml, "table") && !attribute(xml, "name").equals(tab)) {
                skip(xml);
            }
            while (advanceWithin("table")) {
                if (starts("shapes")) {
                    skip(xml);
                } else if (starts("table-row")) {
                    int times = count("number-rows-repeated");
                    Line line = new Line(number, row());
                    countRepeats((times - 1L) * line.width());
                    for (int i = 0; i < times && line.width() > 0; i++) {
                        if (!wantsMore.test(new Line(number + i, line.cells()))) {
                            return;
                        }
                    }
                    number += times;
                }
            }
        }

        private List<Cell> row() throws XMLStreamException {
            List<Cell> cells = new ArrayList<>();
            long column = 0;
            while (advanceWithin("table-row")) {
                if (xml.isStartElement()) {
                    int times = count("number-columns-repeated");
                    int lines = count("number-rows-spanned");
                    int columns = Math.min(count("number-columns-spanned"), MAX_COLUMNS);
                    Cell cell = cell();
                    if (!cell.isEmpty()) {
                        require(column + times <= MAX_COLUMNS, "a sheet has at most " + MAX_COLUMNS + " columns");
                        countRepeats(times - 1L);
                        int first = (int) column;
                        cells.addAll(Collections.nCopies(first - cells.size(), Cell.EMPTY));
                        cells.addAll(Collections.nCopies(times, cell));
                        if (lines > 1 || columns > 1) {
                            merged.accept(
                                    new MergedCells.Range(number, number + lines - 1, first, first + columns - 1));
                        }
                    }
                    column += times;
                }
            }
            return cells;
        }

        private Cell cell() throws XMLStreamException {
            String type = attribute(xml, "value-type");
            String value = attribute(xml, type.matches("date|time|boolean|string") ? type + "-value" : "value");
            boolean formula = !attribute(xml, "formula").isEmpty();
            String shown = text();
            if (value.isEmpty() || shown.startsWith("#") || shown.startsWith("Err:")) {
                return formula && type.isEmpty() && shown.isEmpty()
                        ? new Cell("a formula has no value yet; open the workbook and save it", Cell.Kind.FAULT)
                        : Cell.typedIn(shown);
            }
            require(type.equals("string") || value.length() < 1000, "a cell's value is damaged");
            return switch (type) {
                case "date" ->
                    value.contains("T")
                            ? NumberCells.date(
                                    LocalDateTime.from(DateTimeFormatter.ISO_DATE_TIME.parse(value)),
                                    shown.contains(":"))
                            : new Cell(value, Cell.Kind.TEXT);
                case "time" -> NumberCells.time(Duration.parse(value));
                case "boolean" -> Cell.of(Boolean.parseBoolean(value));
                case "string" -> Cell.typedIn(value);
                default -> NumberCells.number(new BigDecimal(value), shown.matches("0\\d+") ? shown.length() : 0);
            };
        }

        /** The cell's paragraphs, without its comments and drawings. */
        private String text() throws XMLStreamException {
            StringBuilder text = new StringBuilder();
            for (int depth = 1; depth > 0; ) {
                xml.next();
                if (xml.isEndElement()) {
                    depth--;
                } else if (xml.isCharacters() && depth > 1) {
                    text.append(xml.getText());
                } else if (xml.isStartElement() && depth == 1 && !starts("p")) {
                    skip(xml);
                } else if (xml.isStartElement()) {
                    depth++;
                    text.append(
                            switch (xml.getLocalName()) {
                                case "p", "line-break" -> text.isEmpty() ? "" : "\n";
                                case "tab" -> "\t";
                                case "s" -> " ".repeat(Math.min(count("c"), MAX_CELL_CHARS));
                                default -> "";
                            });
                }
                require(text.length() <= MAX_CELL_CHARS, "a cell has at most " + MAX_CELL_CHARS + " characters");
            }
            return text.toString();
        }

        private boolean advanceWithin(String element) throws XMLStreamException {
            return xml.next() != XMLStreamConstants.END_ELEMENT
                    || !xml.getLocalName().equals(element);
        }

        private boolean starts(String element) {
            return xml.isStartElement() && xml.getLocalName().equals(element);
        }

        private int count(String attribute) {
            String text = attribute(xml, attribute);
            return text.isEmpty() ? 1 : Math.max(1, Integer.parseInt(text));
        }

        private void countRepeats(long cells) {
            repeated += cells;
            require(repeated <= MAX_REPEATED_CELLS, "a sheet repeats at most " + MAX_REPEATED_CELLS + " filled cells");
        }

        private void require(boolean holds, String limit) {
            if (!holds) {
                throw new UnreadableException(name, number, limit);
            }
        }
    }
}
