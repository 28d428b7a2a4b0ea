package dev.cairn.cli.search;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.command.ClientCommand;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.terminal.Table;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "stats",
        description = "Sum up a field of numbers or times, with a histogram.",
        footer = {
            "  cairn stats md.energy --by md.method",
            "  cairn stats created 'md.temperature > 300' --bins 12",
            "  cairn stats md.energy --against md.temperature"
        })
public final class Stats extends ClientCommand {
    @Parameters(index = "0", paramLabel = "FIELD", description = "A path such as md.energy, or a record field.")
    private String field;

    @Parameters(index = "1", paramLabel = "EXPR", arity = "0..1", description = "Only among the records that match.")
    private @Nullable String where;

    @Option(names = "--by", paramLabel = "FIELD", description = "Also for each of this field's commonest values.")
    private @Nullable String by;

    @Option(
            names = "--against",
            paramLabel = "FIELD",
            description = "Draw a density plot instead, with this field running across.")
    private @Nullable String against;

    @Option(names = "--bins", paramLabel = "N", description = "About how many, from 1 to 200. Default: 20.")
    private int bins = 20;

    @Mixin
    private Scope scope;

    private record AskedStats(String field, @Nullable String by, int bins) {}

    private record AskedGrid(String x, String y, int bins) {}

    @Override
    protected void run() {
        String across = against;
        if (across == null) {
            JsonNode stats = ask("/v1/stats", new AskedStats(field, by, bins));
            show(stats, () -> print(stats));
        } else if (by == null) {
            JsonNode grid = ask("/v1/stats/grid", new AskedGrid(across, field, bins));
            show(grid, () -> printGrid(grid, across));
        } else {
            throw new CliException("A density plot has no groups. Give either --by or --against.");
        }
    }

    private JsonNode ask(String route, Record asked) {
        return api().post(route).json(scope.request(where, asked)).readOnly().send();
    }

    private void print(JsonNode stats) {
        if (stats.path("count").asLong() == 0) {
            terminal().note("No match has a number or a time in " + field + ". See 'cairn query fields'.");
            return;
        }
        figures(new Table(), stats).print(Stream.of(stats), terminal());
        terminal().line("");
        Charts.histogram(stats.path("histogram")).forEach(terminal()::line);
        if (by != null) {
            terminal().line("");
            figures(new Table().column(by, group -> group.path("value").asText("null")), stats)
                    .column("HISTOGRAM", group -> Charts.sparkline(group.path("histogram")))
                    .print(stats.path("groups").valueStream(), terminal());
        }
        if (stats.path("moreGroups").asBoolean()) {
            terminal().note("Rarer values of " + by + " are left out.");
        }
        if (!stats.path("approximate").isEmpty()) {
            terminal().note("The median is approximate. The counts are exact.");
        }
    }

    private void printGrid(JsonNode grid, String across) {
        List<String> lines = Charts.density(grid, across, field);
        if (lines.isEmpty()) {
            terminal().note("No match has a number or a time in both " + field + " and " + across + ".");
        }
        lines.forEach(terminal()::line);
    }

    private static Table figures(Table table, JsonNode stats) {
        table.column("COUNT", figure("/count"))
                .column("MIN", figure("/min"))
                .column("MEDIAN", rounded("/percentiles/p50"))
                .column("MEAN", rounded("/mean"))
                .column("MAX", figure("/max"));
        return stats.has("sum") ? table.column("SUM", rounded("/sum")) : table;
    }

    private static Function<JsonNode, String> figure(String pointer) {
        return figures -> Charts.label(figures.at(pointer));
    }

    private static Function<JsonNode, String> rounded(String pointer) {
        return figures -> Charts.rounded(figures.at(pointer));
    }
}
