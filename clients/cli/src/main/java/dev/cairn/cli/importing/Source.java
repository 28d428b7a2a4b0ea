package dev.cairn.cli.importing;

import java.io.IOException;
import java.util.function.Consumer;

/** Reads one file format, holding one row at a time. A fault in the content is a refused row, not an exception. */
interface Source {
    void read(Consumer<Row> rows) throws IOException;
}
