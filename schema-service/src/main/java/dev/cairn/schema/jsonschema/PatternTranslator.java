package dev.cairn.schema.jsonschema;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Stream;

/**
 * Respells an ECMA-262 pattern for the JDK. Unicode escapes work as with the {@code u} flag; needless escapes and lone
 * braces work as without it, since published schemas use both.
 */
final class PatternTranslator {
    private static final String SPACE = "\\t-\\r\\p{Zs}\\u2028\\u2029\\uFEFF";
    private static final String WORD_EDGE = "(?:(?<=\\w)(?!\\w)|(?<!\\w)(?=\\w))";

    /** Matches nothing and never fails. It keeps the deadline in a pattern that loops without reading a character. */
    private static final String HEARTBEAT = "(?=)";

    private static final Pattern QUANTIFIER = Pattern.compile("(\\d+)(?:,\\d*)?}\\??");
    private static final int MAX_REPEAT_DIGITS = 6;

    /** The JDK prepares a pattern that starts with a long literal in quadratic time, which no deadline can stop. */
    private static final int LONG_PATTERN = 1000;

    private static final Pattern GROUP_OPENING = Pattern.compile("\\?(?:P?<([^=!>][^>]*)>|<?[=!]|:)");
    private static final Pattern BRACED = Pattern.compile("\\{([^}]+)}");
    private static final Pattern ANGLED = Pattern.compile("<([^>]+)>");
    private static final Pattern LETTER = Pattern.compile("[A-Za-z]");

    private static final Map<String, String> CATEGORIES = Stream.of("""
            Letter=L Cased_Letter=LC Uppercase_Letter=Lu Lowercase_Letter=Ll Titlecase_Letter=Lt Modifier_Letter=Lm
            Other_Letter=Lo Mark=M Combining_Mark=M Nonspacing_Mark=Mn Spacing_Mark=Mc Enclosing_Mark=Me Number=N
            Decimal_Number=Nd digit=Nd Letter_Number=Nl Other_Number=No Punctuation=P punct=P Connector_Punctuation=Pc
            Dash_Punctuation=Pd Open_Punctuation=Ps Close_Punctuation=Pe Initial_Punctuation=Pi Final_Punctuation=Pf
            Other_Punctuation=Po Symbol=S Math_Symbol=Sm Currency_Symbol=Sc Modifier_Symbol=Sk Other_Symbol=So Separator=Z
            Space_Separator=Zs Line_Separator=Zl Paragraph_Separator=Zp Other=C Control=Cc cntrl=Cc Format=Cf Surrogate=Cs
            Private_Use=Co Unassigned=Cn Any=all ASCII=ASCII ASCII_Hex_Digit=XDigit""".split("\\s+"))
            .map(pair -> pair.split("=", 2))
            .collect(toMap(pair -> pair[0], pair -> pair[1]));

    private final String source;
    private final StringBuilder out = new StringBuilder();
    private int next;
    private boolean inClass;

    private PatternTranslator(String source) {
        this.source = source;
    }

    static String toJava(String ecma) {
        PatternTranslator translator = new PatternTranslator(ecma);
        while (translator.next < ecma.length()) {
            translator.out.append(translator.token());
        }
        return (ecma.length() > LONG_PATTERN ? HEARTBEAT : "") + translator.out;
    }

    private String token() {
        char first = source.charAt(next++);
        if (first == '\\') {
            return escape();
        }
        if (inClass) {
            inClass = first != ']';
            return first == '[' || first == '&' ? "\\" + first : String.valueOf(first);
        }
        return switch (first) {
            case '$' -> "\\z";
            case '.' -> "[^\\n\\r\\u2028\\u2029]";
            case '[' -> openClass();
            case '(' -> openGroup();
            case '{' -> take(QUANTIFIER).map(this::repeat).orElse("\\{");
            default -> String.valueOf(first);
        };
    }

    /** The JDK counts to the least number of repeats without reading a character, if what repeats is empty. */
    private String repeat(Matcher bounds) {
        if (bounds.group(1).length() > MAX_REPEAT_DIGITS) {
            throw new PatternSyntaxException("the least number of repeats is at most 999999", source, next);
        }
        return "{" + bounds.group() + (bounds.group(1).length() > 2 ? HEARTBEAT : "");
    }

    private String openClass() {
        if (skip("]")) {
            return "(?!)";
        } else if (skip("^]")) {
            return "[\\s\\S]";
        }
        inClass = true;
        return "[";
    }

    private String openGroup() {
        return take(GROUP_OPENING)
                .map(opening ->
                        (opening.group(1) == null ? "(" + opening.group() : "(?<" + groupName(opening.group(1)) + ">")
                                + HEARTBEAT)
                .orElse(source.startsWith("?", next) ? "(" : "(" + HEARTBEAT);
    }

    private String escape() {
        if (next == source.length()) {
            return "\\";
        }
        char letter = source.charAt(next++);
        return switch (letter) {
            case 's' -> "[" + SPACE + "]";
            case 'S' -> "[^" + SPACE + "]";
            case 'd', 'D', 'w', 'W' -> "\\" + letter + (inClass && skip("-") ? "\\-" : "");
            case 'b' -> inClass ? "\\x08" : WORD_EDGE;
            case 'B' -> "(?!" + WORD_EDGE + ")";
            case 'v' -> "\\x0B";
            case '0' -> "\\x00";
            case 'c' ->
                take(LETTER)
                        .map(control -> "\\c" + control.group().toUpperCase(Locale.ROOT))
                        .orElse("\\\\c");
            case 'u' -> take(BRACED).map(code -> "\\x" + code.group()).orElse("\\u");
            case 'k' ->
                take(ANGLED)
                        .map(name -> "\\k<" + groupName(name.group(1)) + ">")
                        .orElse("k");
            case 'p', 'P' ->
                "\\" + letter
                        + take(BRACED)
                                .map(name -> "{" + property(name.group(1)) + "}")
                                .orElse("");
            default -> "\\" + letter;
        };
    }

    private static String property(String name) {
        String value =
                name.replaceFirst("^(General_Category|gc)=", "").replaceFirst("^(Script_Extensions|scx)=", "sc=");
        return CATEGORIES.getOrDefault(value, value.contains("=") || value.startsWith("Is") ? value : "Is" + value);
    }

    /** The JDK allows only letters and digits in the name of a group. */
    private static String groupName(String name) {
        return name.chars().mapToObj(Integer::toHexString).collect(joining("x", "g", ""));
    }

    private boolean skip(String text) {
        boolean there = source.startsWith(text, next);
        next += there ? text.length() : 0;
        return there;
    }

    private Optional<Matcher> take(Pattern expected) {
        Matcher matcher = expected.matcher(source).region(next, source.length());
        if (!matcher.lookingAt()) {
            return Optional.empty();
        }
        next = matcher.end();
        return Optional.of(matcher);
    }
}
