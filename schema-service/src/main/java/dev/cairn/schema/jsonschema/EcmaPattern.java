package dev.cairn.schema.jsonschema;

import com.fasterxml.jackson.databind.node.TextNode;
import com.networknt.schema.regex.RegularExpression;
import java.util.regex.Pattern;

/** A regular expression with the meaning that ECMA-262 gives it, run by the JDK under the evaluation's deadline. */
public final class EcmaPattern implements RegularExpression {
    private final String source;
    private final Pattern pattern;

    private EcmaPattern(String source) {
        this.source = source;
        this.pattern = Pattern.compile(PatternTranslator.toJava(source));
    }

    /** Throws {@link PatternSyntaxException} if it is not well-formed. */
    static EcmaPattern compile(String source) {
        return new EcmaPattern(source);
    }

    /** Throws a refusal if the deadline passes first. */
    public static boolean finds(String pattern, String text, Deadline deadline) {
        try {
            return compile(pattern).matches(text, deadline);
        } catch (Deadline.Stopped stopped) {
            throw stopped.asRefusal();
        }
    }

    @Override
    public boolean matches(String value) {
        return matches(value, Evaluation.currentDeadline());
    }

    private boolean matches(String value, Deadline deadline) {
        // With transparent bounds every look-ahead asks the text for its length.
        return pattern.matcher(new WatchedText(value, deadline))
                .useTransparentBounds(true)
                .find();
    }

    /** The matcher cannot be interrupted, but it cannot get far without looking at its text. */
    private final class WatchedText implements CharSequence {
        private final String text;
        private final Deadline deadline;

        WatchedText(String text, Deadline deadline) {
            this.text = text;
            this.deadline = deadline;
        }

        @Override
        public char charAt(int index) {
            step();
            return text.charAt(index);
        }

        @Override
        public int length() {
            step();
            return text.length();
        }

        @Override
        public CharSequence subSequence(int start, int end) {
            return text.subSequence(start, end);
        }

        @Override
        public String toString() {
            return text;
        }

        private void step() {
            if (deadline.step()) {
                throw deadline.stop("in the pattern " + Messages.show(TextNode.valueOf(source)));
            }
        }
    }
}
