package dev.cairn.auth.device;

import static java.util.stream.Collectors.joining;

import java.security.SecureRandom;
import java.util.Locale;
import java.util.Optional;

/** Eight consonants, about 34 bits: easy to type on a phone, and never a word. */
record UserCode(String letters) {
    private static final String ALPHABET = "BCDFGHJKLMNPQRSTVWXZ";
    private static final int LENGTH = 8;
    private static final SecureRandom RANDOM = new SecureRandom();

    static UserCode random() {
        return new UserCode(RANDOM.ints(LENGTH, 0, ALPHABET.length())
                .mapToObj(place -> String.valueOf(ALPHABET.charAt(place)))
                .collect(joining()));
    }

    /** Forgives case, spaces and punctuation. */
    static Optional<UserCode> parse(String typed) {
        String letters = typed.toUpperCase(Locale.ROOT).replaceAll("[^A-Z0-9]", "");
        return letters.length() == LENGTH ? Optional.of(new UserCode(letters)) : Optional.empty();
    }

    String shown() {
        return letters.substring(0, LENGTH / 2) + "-" + letters.substring(LENGTH / 2);
    }
}
