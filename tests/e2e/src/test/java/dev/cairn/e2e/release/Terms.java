package dev.cairn.e2e.release;

import static java.util.stream.Collectors.toSet;

import java.util.Collection;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;

/** An interface as lines of {@code subject: fact}. A fact is a promise to the caller, or else something it needs. */
record Terms(SortedSet<String> lines) {
    private static final String NEEDS = ": needs ";

    Terms() {
        this(new TreeSet<>());
    }

    static Terms of(Collection<String> lines) {
        return new Terms(new TreeSet<>(lines));
    }

    void promise(String subject, String fact) {
        lines.add(subject + ": " + fact);
    }

    void need(String subject, String what) {
        lines.add(subject + NEEDS + what);
    }

    /** What would break a caller of {@code released}: a promise that is gone, or a new need of an old subject. */
    List<String> breaksOf(Terms released) {
        Set<String> oldSubjects = released.lines.stream().map(Terms::subject).collect(toSet());
        Stream<String> lost = released.lines.stream().filter(line -> !line.contains(NEEDS) && !lines.contains(line));
        Stream<String> demanded = lines.stream()
                .filter(line -> line.contains(NEEDS) && !released.lines.contains(line))
                .filter(line -> oldSubjects.contains(subject(line)));
        return Stream.concat(lost.map(line -> "lost " + line), demanded.map(line -> "new " + line))
                .toList();
    }

    private static String subject(String line) {
        return line.substring(0, line.indexOf(": "));
    }
}
