package dev.cairn.data.search.where;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Splits an expression into tokens. */
final class Lexer {
    private static final Pattern SPACE = Pattern.compile("[\\s\\p{Z}]*");
    private static final Pattern WORD = Pattern.compile("[\\p{L}_$][\\p{L}\\p{M}\\p{N}_$]*");
    private static final Pattern KEY = Pattern.compile("[\\p{L}\\p{M}\\p{N}_$]+");
    private static final Pattern NUMBER = Pattern.compile("(\\d+(\\.\\d+)?|\\.\\d+)([eE][+-]?\\d+)?");
    private static final Pattern SIGN = Pattern.compile("==|!=|<=|>=|=~|!~|&&|\\|\\||[<>!()\\[\\],.@*/%+-]");
    private static final Pattern UNICODE_ESCAPE = Pattern.compile("\\\\u(\\p{XDigit}{4})");

    private final String text;
    private final List<Token> tokens = new ArrayList<>();
    private int next;

    private Lexer(String text) {
        this.text = text;
    }

    /** The last token is always the end. */
    static List<Token> tokens(String text) {
        Lexer lexer = new Lexer(text);
        for (lexer.skipSpace(); lexer.next < text.length(); lexer.skipSpace()) {
            lexer.readToken();
        }
        lexer.tokens.add(new Token(Token.Type.END, "", text.length() + 1));
        return lexer.tokens;
    }

    private void readToken() {
        char first = text.charAt(next);
        if (first == '"' || first == '\'') {
            readString(first);
        } else if (first == '.' && next > 0 && followsPath()) {
            // So that md.2theta is a key, not a path and then a number.
            read(SIGN, Token.Type.SIGN);
            read(KEY, Token.Type.WORD);
        } else if (!read(NUMBER, Token.Type.NUMBER) && !read(WORD, Token.Type.WORD) && !read(SIGN, Token.Type.SIGN)) {
            String hint = switch (first) {
                case '=' -> "; write == to compare";
                case ':' -> "; write a key with unusual characters as md[\"a:b\"]";
                case '“', '”', '‘', '’' -> "; use straight quotes";
                default -> "";
            };
            throw Token.fault(next + 1, "'" + Character.toString(text.codePointAt(next)) + "' is not expected" + hint);
        }
    }

    private boolean followsPath() {
        Token last = tokens.isEmpty() ? null : tokens.get(tokens.size() - 1);
        return last != null
                && (last.type() == Token.Type.WORD || last.is("]", "@"))
                && last.position() - 1 + last.text().length() == next;
    }

    private boolean read(Pattern pattern, Token.Type type) {
        Matcher match = ahead(pattern);
        if (!match.lookingAt()) {
            return false;
        }
        tokens.add(new Token(type, match.group(), next + 1));
        next = match.end();
        return true;
    }

    private void readString(char quote) {
        int start = next++;
        StringBuilder value = new StringBuilder();
        while (next < text.length() && text.charAt(next) != quote) {
            if (text.charAt(next) == '\\' && next + 1 < text.length()) {
                value.append(readEscape());
            } else {
                value.append(text.charAt(next++));
            }
        }
        if (next++ >= text.length()) {
            throw Token.fault(start + 1, "expected a closing " + quote + " for this string");
        }
        tokens.add(new Token(Token.Type.STRING, value.toString(), start + 1));
    }

    /** JSON's escapes. Any other keeps its backslash, so that {@code "\d+"} and {@code "50\%"} work as written. */
    private String readEscape() {
        Matcher unicode = ahead(UNICODE_ESCAPE);
        if (unicode.lookingAt()) {
            next = unicode.end();
            return String.valueOf((char) Integer.parseInt(unicode.group(1), 16));
        }
        char escaped = text.charAt(next + 1);
        next += 2;
        return switch (escaped) {
            case '"', '\'', '\\', '/' -> String.valueOf(escaped);
            case 'n' -> "\n";
            case 't' -> "\t";
            case 'r' -> "\r";
            case 'b' -> "\b";
            case 'f' -> "\f";
            default -> "\\" + escaped;
        };
    }

    private void skipSpace() {
        Matcher space = ahead(SPACE);
        next = space.lookingAt() ? space.end() : next;
    }

    private Matcher ahead(Pattern pattern) {
        return pattern.matcher(text).region(next, text.length());
    }
}
