package dev.cairn.data.search.where;

import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.platform.errors.Refusal;
import java.util.stream.Stream;

/**
 * One word or sign of an expression.
 *
 * @param text for a string, its value; otherwise as written
 * @param position of its first character, from 1
 */
record Token(Type type, String text, int position) {
    enum Type {
        WORD,
        NUMBER,
        STRING,
        SIGN,
        END
    }

    /** Keywords are taken in any case. */
    boolean is(String... spellings) {
        return (type == Type.WORD || type == Type.SIGN) && Stream.of(spellings).anyMatch(text::equalsIgnoreCase);
    }

    Refusal unexpected(String expected) {
        String found = switch (type) {
            case END -> "the end";
            case STRING -> "a string";
            case WORD, NUMBER, SIGN -> "'" + text + "'";
        };
        return fault(position, "expected " + expected + ", found " + found);
    }

    static Refusal tooDeep(int position, int levels) {
        return ErrorCode.TOO_LARGE.because(
                "At position %d: the expression is nested more than %d levels deep.", position, levels);
    }

    static Refusal fault(int position, String what) {
        return ErrorCode.MALFORMED.because("At position %d: %s.", position, what);
    }
}
