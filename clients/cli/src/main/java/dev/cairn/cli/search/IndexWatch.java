package dev.cairn.cli.search;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.cli.api.Api;
import dev.cairn.cli.errors.CliException;
import dev.cairn.cli.terminal.Progress;
import dev.cairn.cli.terminal.Terminal;

/** Follows the building of the search index, as an admin. */
public final class IndexWatch {
    private final Api api;
    private final Progress progress;

    public IndexWatch(Api api, Terminal terminal) {
        this.api = api;
        this.progress = new Progress(terminal);
    }

    /** Asks once, and shows how far a build is. Throws {@link CliException} if the index has failed. */
    public boolean isReady() {
        JsonNode status = api.get("/v1/index").send();
        String state = status.path("state").asText();
        if (state.equals("failed")) {
            throw new CliException("The search index has failed, and is tried again by itself: "
                    + status.path("cause").asText());
        } else if (state.equals("building")) {
            progress.step(
                    "Building the search index",
                    status.path("records").asLong(),
                    status.path("total").asLong());
        }
        return state.equals("ready");
    }
}
