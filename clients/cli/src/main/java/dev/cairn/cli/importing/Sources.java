package dev.cairn.cli.importing;

import dev.cairn.cli.input.Input;
import dev.cairn.cli.input.Unicode;
import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Chooses the source that fits a file. */
final class Sources {
    private static final int GLIMPSE_BYTES = 4096;
    /** An array, or an object whose first line does not close it. */
    private static final Pattern SPANS_LINES = Pattern.compile("\\s*(\\[|\\{[^}\\r\\n]*\\R\\s*\")");

    private Sources() {}

    static void read(Input input, Consumer<Row> rows) throws IOException {
        try (InputStream in = new BufferedInputStream(input.open())) {
            Source source = SPANS_LINES.matcher(glimpse(in)).lookingAt()
                    ? new JsonDocument(input.name(), in)
                    : new JsonLines(input.name(), in);
            source.read(rows);
        }
    }

    private static String glimpse(InputStream in) throws IOException {
        in.mark(GLIMPSE_BYTES);
        StringWriter start = new StringWriter();
        Unicode.markingReader(new ByteArrayInputStream(in.readNBytes(GLIMPSE_BYTES)))
                .transferTo(start);
        in.reset();
        return start.toString();
    }
}
