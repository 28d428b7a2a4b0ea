package dev.cairn.cli.importing.sources;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.input.ReadingOptions;
import dev.cairn.cli.text.Encoding;
import dev.cairn.cli.text.UnreadableException;
import dev.cairn.json.MalformedJsonException;
import java.io.BufferedReader;
import java.io.IOException;
import java.util.Optional;

/** Finds the values in JSON text. */
final class JsonValues {
    private JsonValues() {}

    /** A value on each line. Blank lines are skipped, and a bad line costs only itself. */
    static void readLines(BufferedReader lines, Encoding encoding, ReadingOptions reading, Documents documents)
            throws IOException {
        long number = 1;
        for (String line = lines.readLine(); line != null; line = lines.readLine(), number++) {
            // Files that were joined end to end keep their byte-order marks.
            String text = line.startsWith("\ufeff") ? line.substring(1) : line;
            Optional<String> fault = encoding.fault(text);
            try {
                if (fault.isPresent()) {
                    documents.refuse(number, fault.get());
                } else if (!text.isBlank()) {
                    documents.accept(number, reading.json(text));
                }
            } catch (MalformedJsonException e) {
                documents.refuse(number, String.valueOf(e.getMessage()).replace("(line 1, column", "(column"));
            }
        }
    }

    /** Values laid out freely, in arrays or one after another. Nothing after a syntax error can be trusted. */
    static void read(Source source, JsonParser parser, Documents documents) throws IOException {
        long line = 1;
        try (parser) {
            JsonToken token = parser.nextToken();
            while (token != null) {
                line = parser.currentTokenLocation().getLineNr();
                int depth = parser.getParsingContext().getNestingDepth();
                if (token == JsonToken.END_ARRAY || (token == JsonToken.START_ARRAY && depth == 1)) {
                    token = parser.nextToken();
                } else if (token == JsonToken.START_OBJECT && depth == 1) {
                    // An object that rubbish follows may have been written over a longer one, so look ahead first.
                    JsonNode value = ReadingOptions.value(parser);
                    token = parser.nextToken();
                    documents.accept(line, value);
                } else {
                    documents.accept(line, ReadingOptions.value(parser));
                    token = parser.nextToken();
                }
            }
        } catch (JsonProcessingException e) {
            throw new UnreadableException(
                    source.name(),
                    e.getLocation() == null ? line : e.getLocation().getLineNr(),
                    String.valueOf(ReadingOptions.explain(e).getMessage()));
        }
    }
}
