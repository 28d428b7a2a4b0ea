package dev.cairn.store.transfer;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.json.Json;
import dev.cairn.json.JsonText;
import dev.cairn.json.MalformedJsonException;
import dev.cairn.store.Document;
import dev.cairn.store.Table;
import java.io.BufferedOutputStream;
import java.io.BufferedReader;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipException;

/** Gzipped JSON Lines: a header; for each table its opening, documents and summary; and an ending. */
record DumpFile(Path file) {
    private static final String FORMAT = "cairn-dump";
    private static final int VERSION = 1;
    private static final int BUFFER = 1 << 16;

    record Header(String format, int version) {}

    record Opening(String service, Table definition) {}

    /** The body is a string, so that it is kept byte for byte. */
    record Entry(String key, long revision, String body) {}

    record Ending(int tables) {}

    /** The file is readable by its owner alone, and appears whole or not at all. */
    List<Summary> write(Function<Sink, List<Summary>> source, Sink progress) throws IOException {
        if (Files.exists(file)) {
            throw new TransferException(file + " exists, and nothing is ever overwritten. Choose another name.");
        }
        Path folder = file.toAbsolutePath().resolveSibling("");
        if (!Files.isDirectory(folder)) {
            throw new TransferException("The folder " + folder + " does not exist");
        }
        Path partial = Files.createTempFile(folder, "cairn-dump", ".partial");
        try {
            List<Summary> summaries;
            try (OutputStream out =
                    new BufferedOutputStream(new GZIPOutputStream(Files.newOutputStream(partial), BUFFER), BUFFER)) {
                Lines lines = new Lines(out, progress);
                lines.write(new Header(FORMAT, VERSION));
                summaries = source.apply(lines);
                lines.write(new Ending(summaries.size()));
            }
            sync(partial);
            new DumpFile(partial).read(Sink.NOWHERE);
            Files.move(partial, file);
            sync(folder);
            return summaries;
        } finally {
            Files.deleteIfExists(partial);
        }
    }

    /** Checks each table against its summary once the sink has had it. */
    List<Summary> read(Sink sink) {
        if (!Files.isRegularFile(file)) {
            throw new TransferException("There is no file " + file);
        }
        try (InputStream packed = Files.newInputStream(file);
                BufferedReader in =
                        new BufferedReader(new InputStreamReader(new GZIPInputStream(packed, BUFFER), UTF_8))) {
            checkHeader(next(in));
            List<Summary> summaries = new ArrayList<>();
            JsonNode line = next(in);
            for (; line.has("definition"); line = next(in)) {
                summaries.add(readTable(Json.convert(line, Opening.class), in, sink));
            }
            if (Json.convert(line, Ending.class).tables() != summaries.size() || in.read() >= 0) {
                throw damaged("its ending does not fit its tables");
            }
            return summaries;
        } catch (EOFException e) {
            throw damaged("it is cut short");
        } catch (ZipException | MalformedJsonException e) {
            throw damaged(String.valueOf(e.getMessage()));
        } catch (IOException e) {
            throw new TransferException("Cannot read " + file + ": " + e, e);
        }
    }

    private void checkHeader(JsonNode header) {
        if (!header.path("format").asText().equals(FORMAT)) {
            throw damaged("it has no header");
        }
        if (header.path("version").asInt() != VERSION) {
            throw new TransferException(file + " is from a newer Cairn: its version is " + header.path("version")
                    + ", and this build reads " + VERSION);
        }
    }

    private Summary readTable(Opening opening, BufferedReader in, Sink sink) throws IOException {
        if (!Installation.isService(opening.service())) {
            throw damaged("it names the unknown service " + opening.service());
        }
        Tally tally = new Tally(opening.service(), opening.definition(), sink);
        JsonNode line = next(in);
        for (; line.has("key"); line = next(in)) {
            Entry entry = Json.convert(line, Entry.class);
            tally.add(new Document(
                    entry.key(), entry.revision(), JsonText.trusted(entry.body().getBytes(UTF_8))));
        }
        Summary found = tally.end();
        if (!found.equals(Json.convert(line, Summary.class))) {
            throw damaged("the count or checksum of " + found.service() + "." + found.table() + " is wrong");
        }
        return found;
    }

    private static JsonNode next(BufferedReader in) throws IOException {
        String line = in.readLine();
        if (line == null) {
            throw new EOFException();
        }
        return Json.parse(line);
    }

    private static void sync(Path path) throws IOException {
        try (FileChannel channel = FileChannel.open(path, StandardOpenOption.READ)) {
            channel.force(true);
        }
    }

    private TransferException damaged(String why) {
        return new TransferException(file + " is damaged, or is not a dump of Cairn: " + why);
    }

    private record Lines(OutputStream out, Sink progress) implements Sink {
        @Override
        public void begin(String service, Table table) {
            write(new Opening(service, table));
        }

        @Override
        public void add(Document document) {
            write(new Entry(document.key(), document.revision(), document.body().toString()));
        }

        @Override
        public void end(Summary summary) {
            write(summary);
            progress.end(summary);
        }

        void write(Object line) {
            try {
                out.write(Json.bytes(line));
                out.write('\n');
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }
}
