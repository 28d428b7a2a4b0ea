package dev.cairn.auth.users;

import dev.cairn.platform.errors.ErrorCode;
import java.text.Normalizer;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Which names a user can have. They appear in references and grants, so they hold no colon, slash or space. */
final class UserNames {
    static final String FIRST_ADMIN = "admin";

    private static final int MAX_STEM = 56;
    private static final Pattern WELL_FORMED = Pattern.compile("[a-z0-9][a-z0-9._-]{0,63}");
    private static final Set<String> RESERVED = Set.of(FIRST_ADMIN, "anonymous", "anyone", "authenticated");

    private UserNames() {}

    static boolean isWellFormed(String name) {
        return WELL_FORMED.matcher(name).matches();
    }

    static String checked(String name) {
        if (!isWellFormed(name)) {
            throw ErrorCode.MALFORMED
                    .because("A user's name is 1 to 64 lower-case letters, digits, dots, hyphens and underscores,"
                            + " and starts with a letter or digit.")
                    .at("/name");
        }
        if (RESERVED.contains(name)) {
            throw ErrorCode.ALREADY_EXISTS
                    .because("The name '%s' is reserved. Choose another.", name)
                    .at("/name");
        }
        return name;
    }

    /** Names for someone whom a provider calls this, best first: José@example.org gives jose, jose-2, jose-3 and so on. */
    static Stream<String> candidates(String wanted) {
        String plain = Normalizer.normalize(wanted.split("@", 2)[0], Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9._-]+", "-")
                .replaceAll("^[._-]+|-+$", "");
        String stem = plain.isEmpty() ? "user" : plain.substring(0, Math.min(plain.length(), MAX_STEM));
        return Stream.iterate(1, number -> number + 1)
                .map(number -> number == 1 ? stem : stem + "-" + number)
                .filter(name -> !RESERVED.contains(name));
    }
}
