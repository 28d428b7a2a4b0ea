package dev.cairn.cli.lineage;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.api.Call;
import dev.cairn.cli.command.ClientCommand;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "lineage",
        description = "Draw where a record came from, and what came of it.",
        footer = {
            "  cairn lineage figure-2 --direction up",
            "  cairn lineage run-7 --format dot | dot -Tsvg > run-7.svg"
        })
public final class LineageCommand extends ClientCommand {
    enum Format {
        TREE,
        DOT,
        PROV
    }

    @Parameters(paramLabel = "REF", description = "A record's id or alias.")
    private String ref;

    @Option(names = "--direction", paramLabel = "WAY", description = "up (to the sources), down or both (the default).")
    private @Nullable String direction;

    @Option(names = "--depth", paramLabel = "N", description = "Links to follow. Default: any number.")
    private @Nullable Integer depth;

    @Option(names = "--type", paramLabel = "TYPE", split = ",", description = "Only links of these types.")
    private List<String> types = new ArrayList<>();

    @Option(names = "--format", paramLabel = "FORMAT", description = "tree (the default), dot or prov.")
    private Format format = Format.TREE;

    @Override
    protected void run() {
        Call call = api().get("/v1/records/{}/lineage", ref)
                .query("direction", direction)
                .query("depth", depth)
                .query("types", types.isEmpty() ? null : String.join(",", types));
        boolean truncated = format == Format.TREE ? draw(call.send()) : export(call);
        if (truncated) {
            terminal().note("The lineage is larger than this. Narrow it with --direction, --depth or --type.");
        }
    }

    private boolean draw(JsonNode lineage) {
        show(lineage, () -> new LineageTree(lineage, terminal()).draw());
        return lineage.path("truncated").asBoolean();
    }

    private boolean export(Call call) {
        return call.query("format", format).send(reply -> {
            terminal().text(new String(reply.body().readAllBytes(), UTF_8));
            return reply.header("Cairn-Truncated").equals(Optional.of("true"));
        });
    }
}
