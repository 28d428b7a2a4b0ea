package dev.cairn.cli.input;

import com.fasterxml.jackson.core.JsonParseException;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectReader;
import dev.cairn.json.Json;
import dev.cairn.json.MalformedJsonException;
import java.io.IOException;
import java.io.Reader;
import java.io.StringReader;
import java.nio.charset.Charset;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every command that reads users' files. */
public final class ReadingOptions {
    private static final ObjectReader VALUE =
            Json.mapper().readerFor(JsonNode.class).without(DeserializationFeature.FAIL_ON_TRAILING_TOKENS);
    private static final Pattern NOT_FINITE = Pattern.compile("NaN|[+-]?(Infinity|INF)");

    @Option(
            names = "--encoding",
            order = 90,
            paramLabel = "NAME",
            description = "For a file that is not Unicode or Windows-1252, such as windows-1251 or Shift_JIS.")
    private @Nullable Charset encoding;

    @Option(names = "--nan-as-null", order = 91, description = "Read the NaN and Infinity that Python writes as null.")
    private boolean nanAsNull;

    public boolean nanAsNull() {
        return nanAsNull;
    }

    public Optional<Charset> encoding() {
        return Optional.ofNullable(encoding);
    }

    /** Throws {@link MalformedJsonException} if the text is not one JSON value. */
    public JsonNode json(String text) throws IOException {
        try (JsonParser parser = parser(new StringReader(text))) {
            if (parser.nextToken() == null) {
                throw new MalformedJsonException("", "expected JSON, found nothing");
            }
            JsonNode value = value(parser);
            if (parser.nextToken() != null) {
                throw new JsonParseException(parser, "more text follows the JSON value");
            }
            return value;
        } catch (JsonProcessingException e) {
            throw explain(e);
        }
    }

    public JsonParser parser(Reader text) throws IOException {
        JsonParser parser = Json.mapper().createParser(text);
        return nanAsNull
                ? new NullForNotFinite(parser.enable(JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS.mappedFeature()))
                : parser;
    }

    /** The value that starts at the parser's current token. */
    public static JsonNode value(JsonParser parser) throws IOException {
        return VALUE.readValue(parser);
    }

    public static MalformedJsonException explain(JsonProcessingException failure) {
        MalformedJsonException fault = MalformedJsonException.explain(failure);
        return new MalformedJsonException(fault.path(), withAdvice(fault.reason()));
    }

    static String withAdvice(String reason) {
        return reason.replace("a string instead", "a string instead, or give --nan-as-null");
    }

    private static final class NullForNotFinite extends JsonParserDelegate {
        private boolean notFinite;

        NullForNotFinite(JsonParser parser) {
            super(parser);
        }

        @Override
        public @Nullable JsonToken nextToken() throws IOException {
            notFinite = super.nextToken() == JsonToken.VALUE_NUMBER_FLOAT
                    && NOT_FINITE.matcher(getText()).matches();
            return currentToken();
        }

        @Override
        public @Nullable JsonToken currentToken() {
            return notFinite ? JsonToken.VALUE_NULL : super.currentToken();
        }
    }
}
