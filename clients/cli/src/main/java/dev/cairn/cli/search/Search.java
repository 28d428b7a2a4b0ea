package dev.cairn.cli.search;

import static java.util.stream.Collectors.joining;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.api.Pages;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.errors.CliException;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "search",
        description = "Find records by any field.",
        footer = {
            "  cairn search 'md.temperature > 300 and md.sample.formula like \"Fe%%\"'",
            "  cairn search 'md.methods[*] == \"XRD\"' --sort -md.energy --columns title,md.energy",
            "  cairn search --text 'anneal*' --highlight",
            "  cairn search --tag calibration --all --json > calibrations.jsonl"
        })
public final class Search extends ClientCommand {
    @Parameters(
            paramLabel = "EXPR",
            arity = "0..1",
            description = "A condition on metadata (md.PATH) and record fields. Default: all that you may read.")
    private @Nullable String where;

    @Mixin
    private Scope scope;

    @Option(names = "--sort", paramLabel = "FIELD", split = ",", description = "A leading - sorts downward.")
    private List<String> sort = new ArrayList<>();

    @Option(names = "--limit", paramLabel = "N", description = "Show at most this many. Default: 50.")
    private long limit = 50;

    @Option(names = "--all", description = "Show every match.")
    private boolean all;

    @Option(names = "--count", description = "Print only how many match.")
    private boolean count;

    @Option(
            names = "--columns",
            paramLabel = "FIELD",
            split = ",",
            description = "What the table shows. Default: id, title and the paths in the query.")
    private List<String> columns = new ArrayList<>();

    @Option(names = "--highlight", description = "Show where the words of --text are, instead of a table.")
    private boolean highlight;

    private boolean more;

    private record Asked(
            @Nullable List<String> sort,
            int limit,
            @Nullable String cursor,
            boolean count,
            @Nullable Boolean highlight) {}

    @Override
    protected void run() {
        if (limit < 1) {
            throw new CliException("--limit must be at least 1. For no limit, use --all.");
        } else if (highlight && !scope.hasText()) {
            throw new CliException("--highlight shows the words of --text, so give that too.");
        } else if (count) {
            terminal().json(page(null, 1).path("count"));
            return;
        }
        Stream<JsonNode> found = Pages.items(all ? Long.MAX_VALUE : limit, this::page);
        if (highlight && !wantsJson()) {
            printHighlights(found.iterator());
        } else {
            String query = Objects.toString(where, "") + " " + String.join(" ", sort);
            show(found, Columns.table(columns.isEmpty() ? Columns.suggestedBy(query) : columns));
        }
        if (more) {
            terminal().note("There are more than these " + limit + ". See --all, --limit and --count.");
        }
    }

    private JsonNode page(@Nullable String cursor, int size) {
        Asked asked = new Asked(sort.isEmpty() ? null : sort, size, cursor, count, highlight ? true : null);
        JsonNode page = api().post("/v1/search")
                .json(scope.request(where, asked))
                .readOnly()
                .send();
        more = page.hasNonNull("nextCursor");
        if (highlight) {
            page.path("items")
                    .forEach(record -> ((ObjectNode) record)
                            .set(
                                    "highlights",
                                    page.path("highlights")
                                            .get(record.path("id").asText())));
        }
        return page;
    }

    private void printHighlights(Iterator<JsonNode> records) {
        if (!records.hasNext()) {
            terminal().note("Nothing found.");
        }
        records.forEachRemaining(record -> {
            terminal()
                    .line(record.path("id").asText() + "  "
                            + record.path("title").asText());
            for (JsonNode fragment : record.path("highlights")) {
                String text =
                        fragment.path("parts").valueStream().map(Search::marked).collect(joining());
                terminal().line("    " + fragment.path("field").asText() + ": " + text);
            }
        });
    }

    private static String marked(JsonNode part) {
        String text = part.path("text").asText();
        return part.path("match").asBoolean() ? "«" + text + "»" : text;
    }
}
