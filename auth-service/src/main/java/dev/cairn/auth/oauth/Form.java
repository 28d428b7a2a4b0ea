package dev.cairn.auth.oauth;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.cairn.platform.errors.ErrorCode;
import java.io.IOException;
import java.io.InputStream;
import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** URL-encoded parameters by OAuth's rules: an empty one counts as absent, and none may come twice. */
public final class Form {
    /** Forms come from people who are not signed in, and the largest holds one token. */
    private static final int MAX_BYTES = 64 << 10;

    private final Map<String, String> fields = new HashMap<>();

    private Form() {}

    public static Form read(InputStream body) throws IOException {
        byte[] content = body.readNBytes(MAX_BYTES + 1);
        if (content.length > MAX_BYTES) {
            throw ErrorCode.TOO_LARGE.because("A form has at most %,d bytes.", MAX_BYTES);
        }
        return parse(new String(content, UTF_8));
    }

    public static Form parse(String encoded) {
        Form form = new Form();
        for (String pair : encoded.split("&", -1)) {
            String[] parts = pair.split("=", 2);
            if (parts.length == 2
                    && !parts[1].isEmpty()
                    && form.fields.put(decode(parts[0]), decode(parts[1])) != null) {
                throw ErrorCode.MALFORMED.because("The parameter %.40s is given twice.", parts[0]);
            }
        }
        return form;
    }

    public static String escape(String text) {
        return URLEncoder.encode(text, UTF_8);
    }

    public Optional<String> optional(String name) {
        return Optional.ofNullable(fields.get(name));
    }

    public String required(String name) {
        return optional(name).orElseThrow(() -> ErrorCode.MALFORMED.because("The parameter %s is missing.", name));
    }

    private static String decode(String text) {
        try {
            return URLDecoder.decode(text, UTF_8);
        } catch (IllegalArgumentException e) {
            throw ErrorCode.MALFORMED.because("The form has a %% that two hexadecimal digits do not follow.");
        }
    }
}
