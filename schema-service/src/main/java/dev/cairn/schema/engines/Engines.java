package dev.cairn.schema.engines;

import static java.util.stream.Collectors.joining;

import dev.cairn.platform.errors.ErrorCode;
import dev.cairn.schema.catalogue.Definition;
import io.quarkus.runtime.Startup;
import io.vertx.core.Vertx;
import jakarta.inject.Singleton;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The outside engines that the operator has set up. A wrong setting stops the service at its start. */
@Startup
@Singleton
public final class Engines {
    private final Map<String, ExternalEngine> byName = new TreeMap<>();

    public Engines(EngineSettings settings, Vertx vertx) {
        settings.byName().forEach((name, remote) -> byName.put(name, new ExternalEngine(name, remote, vertx)));
    }

    /** For a name in a request. */
    public ExternalEngine chosen(String name) {
        if (!byName.containsKey(name)) {
            throw ErrorCode.MALFORMED
                    .because(
                            "There is no engine '%.100s'. This server has: %s.",
                            name,
                            Stream.concat(Stream.of(Definition.BUILT_IN_ENGINE), byName.keySet().stream())
                                    .collect(joining(", ")))
                    .at("/engine");
        }
        return named(name);
    }

    /** For the engine of a stored schema, which the operator may have taken away since. */
    ExternalEngine named(String name) {
        ExternalEngine engine = byName.get(name);
        if (engine == null) {
            throw ErrorCode.UNAVAILABLE.because(
                    "The schema engine '%s' is no longer set up. Ask this server's operator.", name);
        }
        return engine;
    }
}
