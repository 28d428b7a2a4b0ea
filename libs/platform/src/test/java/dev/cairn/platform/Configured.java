package dev.cairn.platform;

import io.smallrye.config.PropertiesConfigSource;
import io.smallrye.config.SmallRyeConfigBuilder;
import java.nio.file.Path;
import java.util.Map;

/** Settings as a service reads them. */
public final class Configured {
    private Configured() {}

    public static <T> T with(Class<T> mapping, Map<String, String> values) {
        return new SmallRyeConfigBuilder()
                .withMapping(mapping)
                .withSources(new PropertiesConfigSource(values, "test", 100))
                .withConverter(Path.class, 100, text -> text.isEmpty() ? null : Path.of(text))
                .build()
                .getConfigMapping(mapping);
    }
}
