package dev.cairn.store.evaluation;

import java.text.Normalizer;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The ways in which the identifiers in a phrase are usually written: {@code IL6} and {@code IL-6} are one name. */
public final class Spellings {
    /** Each joint doubles the spellings. Past this many, they are all open, all closed, or as typed. */
    private static final int MOST_JOINTS_COMBINED = 4;

    private static final Pattern RESOLVER = Pattern.compile(
            "(?i)(?:https?://)?(?:www\\.|dx\\.)?(?:doi\\.org|orcid\\.org|ror\\.org|hdl\\.handle\\.net)/(?=\\d)"
                    + "|doi: ?(?=10\\.)");

    /** Never between two digits, as 1-2 is not 12. */
    private static final Pattern JOINT = Pattern.compile(String.join(
            "|",
            "(?<=\\p{L})[\\p{Pd}_ ]?(?=\\d)",
            "(?<=\\d)[\\p{Pd}_ ]?(?=\\p{L})",
            "(?<=\\p{L})[\\p{Pd}_](?=\\p{L})",
            "(?<=\\p{Ll})(?=\\p{Lu})",
            "(?<=\\p{Lu}\\p{Lu})(?=\\p{Ll}\\p{Ll})",
            "(?<=\\p{Lu})(?=\\p{Lu}\\p{Ll})"));

    private Spellings() {}

    /** Each as its stems, of which it has at least one. */
    public static List<List<String>> of(String phrase) {
        String typed = withoutResolver(Normalizer.normalize(phrase, Normalizer.Form.NFC));
        List<MatchResult> joints = JOINT.matcher(typed).results().toList();
        Stream<String> others = joints.size() > MOST_JOINTS_COMBINED
                ? Stream.of("", " ").map(JOINT.matcher(typed)::replaceAll)
                : IntStream.range(0, 1 << joints.size()).mapToObj(open -> spelled(typed, joints, open));
        return Stream.concat(Stream.of(typed), others)
                .map(Words::stems)
                .filter(stems -> !stems.isEmpty())
                .distinct()
                .toList();
    }

    private static String withoutResolver(String text) {
        String bare = RESOLVER.matcher(text).replaceAll("");
        return bare.equals(text) ? text : bare.replaceAll("%2[Ff]", "/");
    }

    private static String spelled(String typed, List<MatchResult> joints, int openBits) {
        StringBuilder text = new StringBuilder(typed);
        for (int i = joints.size() - 1; i >= 0; i--) {
            text.replace(joints.get(i).start(), joints.get(i).end(), (openBits >> i & 1) == 1 ? " " : "");
        }
        return text.toString();
    }
}
