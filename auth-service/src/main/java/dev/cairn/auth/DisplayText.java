package dev.cairn.auth;

import dev.cairn.platform.errors.ErrorCode;
import java.util.Optional;

/** The rule for short text that only people read: display names, and the names of keys. */
public final class DisplayText {
    private static final int MAX_LENGTH = 200;

    private DisplayText() {}

    public static String checked(String text, String field) {
        if (text.isBlank() || text.length() > MAX_LENGTH || text.chars().anyMatch(Character::isISOControl)) {
            throw ErrorCode.MALFORMED
                    .because("The %s must be one line of 1 to %d characters.", field, MAX_LENGTH)
                    .at("/" + field);
        }
        return text;
    }

    /** For text from a provider, which cannot be asked to try again. Empty if nothing is left. */
    public static Optional<String> tidied(String text) {
        String line = text.replaceAll("[\\p{Cc}\\s]+", " ").strip();
        int[] kept = line.codePoints().limit(MAX_LENGTH / 2).toArray();
        return kept.length == 0 ? Optional.empty() : Optional.of(new String(kept, 0, kept.length));
    }
}
