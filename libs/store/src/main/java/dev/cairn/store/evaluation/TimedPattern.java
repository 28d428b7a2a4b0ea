package dev.cairn.store.evaluation;

import dev.cairn.store.QueryRefusedException;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;

/** A regular expression that gives up at a deadline, however much it backtracks. */
final class TimedPattern {
    private static final int READS_PER_CHECK = 1 << 16;
    private static final Pattern PART =
            Pattern.compile("\\\\.|\\[\\^?+]?+(?:\\[:\\w+:]|\\\\.|[^]\\\\])*+]|[.$]", Pattern.DOTALL);
    private static final Pattern POSIX_CLASS =
            Pattern.compile("\\[:(alnum|alpha|blank|cntrl|digit|graph|lower|print|punct|space|upper|xdigit):]");

    private final Pattern pattern;
    private final Deadline deadline;
    private int reads;

    private TimedPattern(String regex, int flags, Deadline deadline) {
        try {
            this.pattern = Pattern.compile(regex, flags);
        } catch (PatternSyntaxException e) {
            throw new QueryRefusedException(
                    QueryRefusedException.Reason.MALFORMED,
                    "The regular expression is not valid: " + e.getDescription());
        }
        this.deadline = deadline;
    }

    static TimedPattern of(LikePattern like, Deadline deadline) {
        return new TimedPattern(like.regex(), 0, deadline);
    }

    /** Unlike in Java, {@code $} is the very end, only CR and LF end a line, and {@code [[:alpha:]]} is a class. */
    static TimedPattern of(String regex, Deadline deadline) {
        String dot = regex.matches("(?s)\\(\\?[a-z]*s.*") ? "." : "[^\\n\\r]";
        String end = regex.matches("(?s)\\(\\?[a-z]*m.*") ? "$" : "\\z";
        String inJava = PART.matcher(Scalars.seen(regex))
                .replaceAll(part -> Matcher.quoteReplacement(
                        switch (part.group()) {
                            case "." -> dot;
                            case "$" -> end;
                            default -> POSIX_CLASS.matcher(part.group()).replaceAll("\\\\p{$1}");
                        }));
        return new TimedPattern(inJava, Pattern.UNICODE_CHARACTER_CLASS, deadline);
    }

    boolean isIn(String text) {
        try {
            return pattern.matcher(new Watched(text)).find();
        } catch (StackOverflowError e) {
            throw QueryRefusedException.tooCostly(
                    "The regular expression repeats a group too often on a long string. Use a class, such as [ab]+ for (a|b)+.");
        }
    }

    private final class Watched implements CharSequence {
        private final String text;

        Watched(String text) {
            this.text = text;
        }

        @Override
        public char charAt(int index) {
            if (++reads % READS_PER_CHECK == 0) {
                deadline.check();
            }
            return text.charAt(index);
        }

        @Override
        public int length() {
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
    }
}
