package dev.cairn.cli.command;

import dev.cairn.cli.api.ApiException;
import dev.cairn.cli.api.Call;
import java.util.stream.Stream;
import picocli.CommandLine.Parameters;

/** A command on a record or a collection, whichever the name turns out to mean. */
public abstract class ItemCommand extends ClientCommand {
    @Parameters(
            index = "0",
            paramLabel = "REF",
            description = "A record or collection: its id, an alias of yours, u:USER:ALIAS or p:PROJECT:ALIAS.")
    private String ref;

    protected final String ref() {
        return ref;
    }

    /** A route below the item, such as {@code /grants/{}}. */
    protected final Call onItem(String method, String below, String... segments) {
        String[] all = Stream.concat(Stream.of(ref), Stream.of(segments)).toArray(String[]::new);
        return api().call(method, (isCollection() ? "/v1/collections/{}" : "/v1/records/{}") + below, all);
    }

    private boolean isCollection() {
        if (ref.startsWith("r_") || ref.startsWith("c_")) {
            return ref.startsWith("c_");
        }
        try {
            api().get("/v1/collections/{}", ref).send();
            return true;
        } catch (ApiException e) {
            if (e.status() != 404 && e.status() != 401) {
                throw e;
            }
            return false;
        }
    }
}
