package dev.cairn.cli.files;

import dev.cairn.cli.errors.CliException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "get",
        description = {
            "Download the files of a record, or of every record in a collection and those inside it.",
            "Run it again to resume: what is already there is skipped."
        },
        footer = {
            "  cairn get run-7",
            "  cairn get run-7 raw scan.h5 -o run-7",
            "  cairn get p:cryo:beamtime -o beamtime"
        })
public final class Get extends FileQueueCommand {
    @Parameters(index = "0", paramLabel = "REF", description = "A record or a collection.")
    private String ref;

    @Parameters(index = "1..*", paramLabel = "PATH", description = "Only these files and folders. Default: all.")
    private List<String> paths = new ArrayList<>();

    @Option(
            names = {"-o", "--output"},
            paramLabel = "FOLDER",
            description = "Where they go. Default: here.")
    private Path output = Path.of("");

    private final Set<String> found = new HashSet<>();

    @Override
    String verb() {
        return "Downloaded";
    }

    @Override
    void fill(FileQueue queue) {
        visit(queue, RecordOrCollection.find(api(), ref), output);
        List<String> missing =
                paths.stream().filter(path -> !found.contains(path)).toList();
        if (!missing.isEmpty()) {
            queue.finish();
            throw new CliException(ref + " has no file or folder '" + String.join("', '", missing) + "'.");
        }
    }

    private void visit(FileQueue queue, RecordOrCollection holder, Path folder) {
        if (holder.isCollection()) {
            holder.items(api()).forEach(item -> visit(queue, item, folder.resolve(item.folderName())));
        } else {
            RemoteFile.allOf(api(), holder.id())
                    .filter(this::isWanted)
                    .forEach(file -> queue.get(holder.id(), file, file.placeIn(folder)));
        }
    }

    private boolean isWanted(RemoteFile file) {
        List<String> matching = paths.stream()
                .filter(path -> (file.path() + "/").startsWith(path.endsWith("/") ? path : path + "/"))
                .toList();
        found.addAll(matching);
        return paths.isEmpty() || !matching.isEmpty();
    }
}
