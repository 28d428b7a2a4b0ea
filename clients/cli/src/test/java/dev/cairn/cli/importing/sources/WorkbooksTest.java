package dev.cairn.cli.importing.sources;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDateTime;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.apache.poi.hssf.usermodel.HSSFCellStyle;
import org.apache.poi.hssf.usermodel.HSSFRow;
import org.apache.poi.hssf.usermodel.HSSFSheet;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.ss.util.CellRangeAddress;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class WorkbooksTest {
    private static final List<String> RECORDS = List.of(
            "North {\"site\":\"North\",\"lot\":\"007\",\"at\":\"2026-01-31T14:30:00+01:00\",\"n\":0.3,\"ok\":true}",
            "North {\"site\":\"North\",\"lot\":\"a  b\",\"at\":null,\"n\":2,\"ok\":null}");
    private static final List<String> NAMES = List.of("site", "lot", "at", "n", "ok");
    private static final LocalDateTime MOMENT = LocalDateTime.of(2026, 1, 31, 14, 30);

    @TempDir
    Path folder;

    @Test
    void readsXlsxWithItsMergedCells() throws IOException {
        Path file = folder.resolve("book");
        try (OutputStream out = Files.newOutputStream(file);
                org.dhatim.fastexcel.Workbook book = new org.dhatim.fastexcel.Workbook(out, "test", "1.0")) {
            book.newWorksheet("About").value(0, 0, "Remarks");
            Worksheet sheet = book.newWorksheet("Sites");
            sheet.value(0, 0, "A title over all columns");
            sheet.range(0, 0, 0, 4).merge();
            NAMES.forEach(name -> sheet.value(1, NAMES.indexOf(name), name));
            sheet.value(2, 0, "North");
            sheet.range(2, 0, 3, 0).merge();
            sheet.value(2, 1, 7);
            sheet.style(2, 1).format("000").set();
            sheet.value(2, 2, MOMENT);
            sheet.style(2, 2).format("dd.mm.yyyy hh:mm").set();
            sheet.value(2, 3, 0.1 + 0.2);
            sheet.value(2, 4, true);
            sheet.value(3, 1, "a  b");
            sheet.value(3, 3, 2);
        }

        Imported imported = Imported.from(file, "--timezone", "Europe/Berlin");

        assertThat(imported.records()).isEqualTo(RECORDS);
        assertThat(((Row.Read) imported.rows().get(1)).formerIdentity())
                .extracting(Supplier::get)
                .isEqualTo("{\"lot\":\"a  b\",\"n\":\"2\"}");
    }

    @Test
    void readsXlsAlike() throws IOException {
        Path file = folder.resolve("book");
        try (HSSFWorkbook book = new HSSFWorkbook()) {
            book.createSheet("About").createRow(0).createCell(0).setCellValue("Remarks");
            HSSFSheet sheet = book.createSheet("Sites");
            HSSFRow header = sheet.createRow(0);
            NAMES.forEach(name -> header.createCell(NAMES.indexOf(name)).setCellValue(name));
            HSSFRow first = sheet.createRow(1);
            first.createCell(0).setCellValue("North");
            sheet.addMergedRegion(new CellRangeAddress(1, 2, 0, 0));
            first.createCell(1).setCellValue(7);
            first.getCell(1).setCellStyle(style(book, "000"));
            first.createCell(2).setCellValue(MOMENT);
            first.getCell(2).setCellStyle(style(book, "m/d/yy h:mm"));
            first.createCell(3).setCellFormula("0.1+0.2");
            first.createCell(4).setCellValue(true);
            HSSFRow second = sheet.createRow(2);
            second.createCell(1).setCellFormula("\"a \"&\" b\"");
            second.createCell(3).setCellValue(2);
            book.getCreationHelper().createFormulaEvaluator().evaluateAll();
            book.write(file.toFile());
        }

        assertThat(Imported.from(file, "--timezone", "Europe/Berlin").records()).isEqualTo(RECORDS);
    }

    @Test
    void readsOdsAlike() throws IOException {
        Path file = ods("<t:table-row>"
                + NAMES.stream()
                        .map(name -> "<t:table-cell><x:p>" + name + "</x:p></t:table-cell>")
                        .collect(joining())
                + """
                <t:table-cell t:number-columns-repeated="16000"/></t:table-row>
                <t:table-row>
                  <t:table-cell t:number-rows-spanned="2"><o:annotation><x:p>why</x:p></o:annotation><x:p>North</x:p></t:table-cell>
                  <t:table-cell o:value-type="float" o:value="7"><x:p>007</x:p></t:table-cell>
                  <t:table-cell o:value-type="date" o:date-value="2026-01-31T14:30:00"><x:p>31.01.26 14:30</x:p></t:table-cell>
                  <t:table-cell o:value-type="percentage" o:value="0.3"><x:p>30,00 %</x:p></t:table-cell>
                  <t:table-cell o:value-type="boolean" o:boolean-value="true"><x:p>WAHR</x:p></t:table-cell>
                </t:table-row>
                <t:table-row>
                  <t:covered-table-cell/><t:table-cell o:value-type="string"><x:p>a <x:s/><x:span>b</x:span></x:p></t:table-cell>
                  <t:table-cell/><t:table-cell o:value-type="float" o:value="2"/>
                </t:table-row>
                <t:table-row t:number-rows-repeated="1048000"><t:table-cell t:number-columns-repeated="16384"/></t:table-row>""");

        assertThat(Imported.from(file, "--timezone", "Europe/Berlin").records()).isEqualTo(RECORDS);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            <t:table-row t:number-rows-repeated="2000000000"><t:table-cell><x:p>a</x:p></t:table-cell></t:table-row> | repeats at most
            <t:table-row><t:table-cell t:number-columns-repeated="20000"><x:p>a</x:p></t:table-cell></t:table-row>   | at most 16384 columns
            <t:table-row><t:table-cell><x:p>a<x:s x:c="2000000000"/></x:p></t:table-cell></t:table-row>              | a cell has at most
            <t:table-row><t:table-cell o:value-type="float" o:value="many"/></t:table-row>                           | damaged
            <t:table-row>                                                                                            | damaged
            """)
    void anOdsPastItsLimitsIsRefused(String rows, String cause) throws IOException {
        assertThat(Imported.from(ods(rows)).records())
                .singleElement()
                .asString()
                .contains("refused", cause);
    }

    @Test
    void aDamagedXlsIsRefusedInPlainWords() throws IOException {
        Path file = Files.write(folder.resolve("book.xls"), HexFormat.of().parseHex("d0cf11e0a1b11ae10000"));

        assertThat(Imported.from(file).records()).singleElement().asString().contains("refused", "damaged");
    }

    private static HSSFCellStyle style(HSSFWorkbook book, String format) {
        HSSFCellStyle style = book.createCellStyle();
        style.setDataFormat(book.createDataFormat().getFormat(format));
        return style;
    }

    private Path ods(String rows) throws IOException {
        return Imported.zip(folder.resolve("book"), Map.of("content.xml", """
                <o:document-content xmlns:o="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
                    xmlns:t="urn:oasis:names:tc:opendocument:xmlns:table:1.0"
                    xmlns:x="urn:oasis:names:tc:opendocument:xmlns:text:1.0">
                <o:body><o:spreadsheet><t:table t:name="Sites">%s</t:table></o:spreadsheet></o:body>
                </o:document-content>""".formatted(rows)));
    }
}
