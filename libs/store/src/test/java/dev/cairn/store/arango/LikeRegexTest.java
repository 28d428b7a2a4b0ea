package dev.cairn.store.arango;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import dev.cairn.store.evaluation.LikePattern;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Java's engine stands in for ICU's: the expressions use only forms that the two share. */
class LikeRegexTest {
    static Stream<Arguments> cases() {
        return Stream.of(
                arguments("", "", true),
                arguments("", "a", false),
                arguments("%%", "", true),
                arguments("a", "a\n", false),
                arguments("b", "ab", false),
                arguments("a%b", "a\f\u000b\u0085\u2028\u2029b", true),
                arguments("a_b", "a\r\nb", false),
                arguments("a__b", "a\r\nb", true),
                arguments("_😀", "😀😀", true),
                arguments("a%a", "a", false),
                arguments("%ab%ab", "ababab", true),
                arguments("%a_c%c", "aabc", false),
                arguments("%a_c%c", "aabcc", true),
                arguments("\\%\\_\\\\.[", "%_\\.[", true),
                arguments("\\%.", "%a", false),
                arguments("%a".repeat(30) + "%b", "a".repeat(5000), false));
    }

    @ParameterizedTest(name = "{index}")
    @MethodSource("cases")
    void isFoundOnlyInTextThatFitsThePattern(String pattern, String text, boolean fits) {
        Pattern regex = Pattern.compile(LikeRegex.of(LikePattern.parse(pattern)));

        assertThat(regex.matcher(text).find()).isEqualTo(fits);
    }
}
