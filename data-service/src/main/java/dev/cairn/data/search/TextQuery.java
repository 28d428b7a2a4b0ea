package dev.cairn.data.search;

import static java.util.Objects.requireNonNullElse;

import dev.cairn.data.records.index.IndexedRecords;
import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.store.evaluation.Words;
import dev.cairn.store.query.Filter;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Text as typed into a search box: all words must occur, "quoted words" side by side, start* as a start, -words not. */
final class TextQuery {
    private static final int MAX_TERMS = 64;
    private static final Pattern TERM = Pattern.compile("(-?)(?:[\"“]([^\"”]*)[\"”]?|(\\S+))");
    private static final Pattern HAS_WORD = Pattern.compile("[\\p{L}\\p{N}]");

    private TextQuery() {}

    /** {@code OR} between two terms makes either enough. Only some records are found by the names of their files. */
    static Filter parse(String text, Filter withReadableFiles) {
        Function<Filter.Text, Filter> anywhere = test ->
                Filter.or(test, Filter.and(new Filter.TextIn(IndexedRecords.FILE_NAMES, test), withReadableFiles));
        List<Filter> required = new ArrayList<>();
        boolean alternative = false;
        Matcher term = TERM.matcher(text);
        for (int terms = 0; term.find(); terms++) {
            if (terms >= MAX_TERMS || term.group().length() > 1000) {
                throw ErrorCode.TOO_LARGE
                        .because("Search for at most %d short words or phrases.", MAX_TERMS)
                        .at("/text");
            }
            String words = requireNonNullElse(term.group(2), term.group(3));
            if (term.group().equals("OR") && !required.isEmpty()) {
                alternative = true;
            } else if (HAS_WORD.matcher(words).find()) {
                Filter found = term.group(3) != null && words.endsWith("*")
                        ? starting(words, anywhere)
                        : anywhere.apply(new Filter.Phrase(words));
                Filter phrase = term.group(1).isEmpty() ? found : Filter.not(found);
                required.add(alternative ? Filter.or(required.remove(required.size() - 1), phrase) : phrase);
                alternative = false;
            }
        }
        return required.isEmpty() ? Filter.NOTHING : new Filter.And(required);
    }

    /** The whole word counts too, so that {@code annealing*} finds all that {@code annealing} does. */
    private static Filter starting(String text, Function<Filter.Text, Filter> anywhere) {
        List<String> words = Words.of(text).stream().map(Words.Word::whole).toList();
        Filter whole = anywhere.apply(new Filter.Phrase(text));
        if (words.isEmpty()) {
            return whole;
        }
        Filter last = anywhere.apply(new Filter.WordStart(words.get(words.size() - 1)));
        return Filter.or(
                whole,
                words.size() == 1
                        ? last
                        : Filter.and(
                                anywhere.apply(new Filter.Phrase(String.join(" ", words.subList(0, words.size() - 1)))),
                                last));
    }
}
