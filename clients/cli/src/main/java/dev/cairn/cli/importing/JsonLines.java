package dev.cairn.cli.importing;

import dev.cairn.cli.input.Unicode;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.util.function.Consumer;

/** A record on each line. Blank lines are skipped, and a bad line costs only itself. */
record JsonLines(String name, InputStream in) implements Source {
    @Override
    public void read(Consumer<Row> rows) throws IOException {
        BufferedReader lines = Unicode.markingReader(in);
        long number = 1;
        for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
            if (!line.isBlank()) {
                rows.accept(parse(new Row.Place(name, number), line));
            }
        }
    }

    private static Row parse(Row.Place place, String line) {
        if (Unicode.hasUndecodable(line)) {
            return new Row.Refused(place, "the line is not UTF-8; save the file as UTF-8");
        }
        try {
            return Row.of(place, Json.parse(line));
        } catch (MalformedJsonException e) {
            return new Row.Refused(place, String.valueOf(e.getMessage()).replace("(line 1, column", "(column"));
        }
    }
}
