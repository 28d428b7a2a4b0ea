package dev.cairn.data.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cairn.data.Lab;
import dev.cairn.data.records.RecordReply;
import dev.cairn.json.Json;
import dev.cairn.platform.identity.Caller;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Strings that are dates with a time compare and sort as instants. */
class TimesTest {
    private static final Lab LAB = Lab.shared();
    private static final Caller ADA = Lab.newUser();

    @BeforeAll
    static void store() {
        Map.of(
                        "athens", "2026-03-01T09:00:00+02:00",
                        "berkeley", "2026-03-01T01:00:00-08:00",
                        "bare", "2026-03-01 08:00",
                        "later", "2026-03-01t08:00:00,000000001z",
                        "git", "2026-02-28 23:30:00 -0900",
                        "day", "2026-03-01",
                        "unknown", "soon")
                .forEach((title, start) -> LAB.record(
                        ADA,
                        title,
                        "'metadata':{'start':'%1$s','all':['%1$s','2020'],'end':'2026-03-01T08:15Z'}"
                                .formatted(start)));
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        md.start > "2026-03-01T08:00:00Z"                                   | berkeley git later unknown
        md.start <= "2026-03-01T08:00:00Z"                                  | athens bare day
        md.start == "2026-03-01T10:00:00.000+02"                            | bare
        md.start in ["2026-03-01 07:00:00 UTC", "soon"]                     | athens unknown
        md.start != "2026-03-01T07:00Z"                                     | bare berkeley day git later unknown
        md.start > "2026-03-01T08:00Z" and md.start < "2026-03-01T09:00Z"   | git later
        md.all[*] > "2026-03-01T08:00:00Z"                                  | berkeley git later unknown
        md.all[0] < "2026-03-01T08:00:00Z"                                  | athens day
        md.start > md.end                                                   | berkeley git unknown
        md.start >= "2026-03" and md.start < "2026-04"                      | athens bare berkeley day later
        md.start like "2026-02%"                                            | git
        """)
    void compare(String where, String titles) {
        assertThat(LAB.titles(ADA, where)).containsExactlyInAnyOrder(titles.split(" "));
    }

    @Test
    void sortAmongOtherStrings() {
        assertThat(titles(ADA, "md.start"))
                .containsExactly("day", "athens", "bare", "later", "git", "berkeley", "unknown");
    }

    @Test
    void randomSpellingsAgreeWithTheInstantsThatTheyWereMadeFrom() {
        record Run(String title, Instant start) {}
        Random random = new Random(1);
        Caller user = Lab.newUser();
        List<Run> runs = IntStream.range(100, 220)
                .mapToObj(i -> new Run(
                        "t" + i,
                        Instant.ofEpochSecond(
                                1_767_200_000 + 3600L * random.nextInt(30), 250_000_000L * random.nextInt(2))))
                .toList();
        for (int from = 0; from < runs.size(); from += 40) {
            LAB.createAll(
                    user,
                    runs.subList(from, from + 40).stream()
                            .map(run -> Lab.json("{'title':'%s','metadata':{'start':'%s'}}"
                                    .formatted(run.title(), spelled(run.start(), random))))
                            .toList());
            assertThat(LAB.titles(user, "exists(md.start)")).hasSize(from + 40);
        }

        assertThat(titles(user, "-md.start", "title"))
                .isEqualTo(runs.stream()
                        .sorted(Comparator.comparing(Run::start).reversed())
                        .map(Run::title)
                        .toList());
        for (Run bound : runs.subList(0, 10)) {
            assertThat(LAB.titles(user, "md.start >= '" + spelled(bound.start(), random) + "'"))
                    .containsExactlyInAnyOrderElementsOf(runs.stream()
                            .filter(run -> !run.start().isBefore(bound.start()))
                            .map(Run::title)
                            .toList());
        }
    }

    private static String spelled(Instant instant, Random random) {
        String pattern = List.of(
                        "uuuu-MM-dd'T'HH:mm:ss.SSSXXX", "uuuu-MM-dd HH:mm:ss.SSxx", "uuuu-MM-dd'T'HH:mm:ss,SSSSSSX")
                .get(random.nextInt(3));
        return DateTimeFormatter.ofPattern(pattern, Locale.ROOT)
                .format(instant.atOffset(ZoneOffset.ofTotalSeconds(1800 * random.nextInt(-24, 28))));
    }

    private static List<String> titles(Caller user, String... sort) {
        return LAB.findAll(user, Json.convert(Map.of("sort", sort, "limit", 7), SearchRequest.class)).stream()
                .map(RecordReply::title)
                .toList();
    }
}
