package dev.cairn.cli.importing;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.cairn.cli.input.Unicode;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.CharacterCodingException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Records laid out freely, in arrays or one after another. Nothing after a syntax error can be trusted. */
record JsonDocument(String name, InputStream in) implements Source {
    private static final ObjectReader VALUE =
            Json.mapper().readerFor(JsonNode.class).without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);

    @Override
    public void read(Consumer<Row> rows) throws IOException {
        Row.Place place = new Row.Place(name, 1);
        try (JsonParser parser = Json.mapper().createParser(Unicode.reader(in))) {
            for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                place = new Row.Place(name, parser.currentTokenLocation().getLineNr());
                boolean opensList = token == JsonToken.START_ARRAY
                        && parser.getParsingContext().getNestingDepth() == 1;
                if (!opensList && token != JsonToken.END_ARRAY) {
                    rows.accept(Row.of(place, VALUE.readValue(parser)));
                }
            }
        } catch (JsonProcessingException e) {
            Row.Place fault = e.getLocation() == null
                    ? place
                    : new Row.Place(name, e.getLocation().getLineNr());
            rows.accept(end(fault, MalformedJsonException.explain(e).getMessage()));
        } catch (CharacterCodingException e) {
            rows.accept(end(place, "the text from here on is not all UTF-8; save the file as UTF-8"));
        }
    }

    private static Row end(Row.Place place, @Nullable String cause) {
        return new Row.Refused(place, cause + "; the rest of the file was not read");
    }
}
