package dev.cairn.cli.schema;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.input.Input;
import dev.cairn.cli.input.ReadingOptions;
import dev.cairn.json.Json;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** How to read a definition and the files that it refers to. */
final class DefinitionOptions {
    @Option(
            names = "--dir",
            paramLabel = "FOLDER",
            description = "Gather the files that the definition refers to, by path or by $id, from this folder.")
    private @Nullable Path folder;

    @Option(
            names = "--map",
            paramLabel = "URL=FOLDER",
            description = "Take references that start with the URL from the folder. Can be repeated.")
    private Map<String, Path> mapped = new LinkedHashMap<>();

    @Option(
            names = "--dialect",
            paramLabel = "URI",
            description = "The meta-schema of a file with no $schema. Default: 2020-12.")
    private @Nullable String dialect;

    @Option(
            names = "--assert-format",
            negatable = true,
            description = "Whether \"format\" is enforced. In a new schema it is.")
    private @Nullable Boolean assertFormat;

    @Option(names = "--engine", paramLabel = "NAME", description = "An outside engine of the server, such as linkml.")
    private @Nullable String engine;

    @Mixin
    private ReadingOptions reading;

    /** The fields of a request, of which only those that were given are set. */
    ObjectNode read(@Nullable String definition, Api api) throws IOException {
        ObjectNode fields = Json.object();
        Optional.ofNullable(dialect).ifPresent(value -> fields.put("dialect", value));
        Optional.ofNullable(assertFormat).ifPresent(value -> fields.put("assertFormat", value));
        Optional.ofNullable(engine).ifPresent(value -> fields.put("engine", value));
        boolean gathers = folder != null || !mapped.isEmpty();
        if (definition == null && gathers) {
            throw new CliException("--dir and --map need a definition to start from.");
        } else if (definition != null) {
            Input root = new Input(definition, reading);
            fields.set("definition", SchemaFiles.read(root));
            if (gathers) {
                fields.set(
                        "resources",
                        new SchemaFiles(root.file(), Optional.ofNullable(folder), mapped).gather(fields, api, reading));
            }
        }
        return fields;
    }
}
