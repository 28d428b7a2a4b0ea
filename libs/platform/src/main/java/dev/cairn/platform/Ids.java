package dev.cairn.platform;

import java.security.SecureRandom;

/** Makes identifiers that sort by the time they were made, which keeps inserts at the end of an index. */
public final class Ids {
    private static final String DIGITS = "0123456789abcdefghjkmnpqrstvwxyz";
    private static final int DIGITS_PER_PART = 10;
    private static final SecureRandom RANDOM = new SecureRandom();

    private Ids() {}

    /** The prefix, an underscore, then the millisecond and 50 random bits in Crockford's base 32. */
    public static String next(String prefix) {
        return prefix + "_" + encode(System.currentTimeMillis()) + encode(RANDOM.nextLong());
    }

    private static String encode(long bits) {
        StringBuilder digits = new StringBuilder(DIGITS_PER_PART);
        for (int place = DIGITS_PER_PART - 1; place >= 0; place--) {
            digits.append(DIGITS.charAt((int) ((bits >>> (5 * place)) & 31)));
        }
        return digits.toString();
    }
}
