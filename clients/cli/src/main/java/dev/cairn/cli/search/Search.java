package dev.cairn.cli.search;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.api.Pages;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.errors.CliException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "search",
        description = "Find records by any field.",
        footer = {
            "  cairn search 'md.temperature > 300 and md.sample.formula like \"Fe%%\"'",
            "  cairn search 'md.methods[*] == \"XRD\"' --sort -md.energy --columns title,md.energy",
            "  cairn search --tag calibration --all --json > calibrations.jsonl"
        })
public final class Search extends ClientCommand {
    @Parameters(
            paramLabel = "EXPR",
            arity = "0..1",
            description = "A condition on metadata (md.PATH) and record fields. Default: all that you may read.")
    private @Nullable String where;

    @Option(names = "--text", paramLabel = "WORDS", description = "Words in the title, description, tags or metadata.")
    private @Nullable String text;

    @Option(names = "--collection", paramLabel = "REF", description = "Only in this collection and those inside it.")
    private @Nullable String collection;

    @Option(names = "--schema", paramLabel = "ID", description = "Only records with this schema.")
    private @Nullable String schema;

    @Option(names = "--tag", paramLabel = "TAG", description = "Only records with this tag. Repeatable.")
    private List<String> tags = new ArrayList<>();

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

    private boolean more;

    private record Query(
            @Nullable String where,
            @Nullable String text,
            @Nullable String collection,
            @Nullable String schema,
            @Nullable List<String> tags,
            @Nullable List<String> sort,
            int limit,
            @Nullable String cursor,
            boolean count) {}

    @Override
    protected void run() {
        if (limit < 1) {
            throw new CliException("--limit must be at least 1. For no limit, use --all.");
        } else if (count) {
            terminal().json(page(null, 1).path("count"));
            return;
        }
        String query = Objects.toString(where, "") + " " + String.join(" ", sort);
        show(
                Pages.items(all ? Long.MAX_VALUE : limit, this::page),
                Columns.table(columns.isEmpty() ? Columns.suggestedBy(query) : columns));
        if (more) {
            terminal().note("There are more than these " + limit + ". See --all, --limit and --count.");
        }
    }

    private JsonNode page(@Nullable String cursor, int size) {
        Query query = new Query(where, text, collection, schema, orNull(tags), orNull(sort), size, cursor, count);
        JsonNode page = api().post("/v1/search").json(query).send();
        more = page.hasNonNull("nextCursor");
        return page;
    }

    private static @Nullable List<String> orNull(List<String> values) {
        return values.isEmpty() ? null : values;
    }
}
