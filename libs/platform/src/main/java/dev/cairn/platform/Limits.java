package dev.cairn.platform;

import io.smallrye.config.ConfigMapping;
import io.smallrye.config.WithDefault;
import java.time.Duration;

/** The sizes and times past which a request is refused. */
@ConfigMapping(prefix = "cairn.limits")
public interface Limits {
    /** The bytes that a request may have for a record's other fields and for white space. */
    long AROUND_METADATA = 1 << 20;

    /** A record's metadata, without white space. */
    @WithDefault("4194304")
    int metadataBytes();

    /** Levels of objects and arrays in a record's metadata; at most 150. */
    @WithDefault("64")
    int metadataDepth();

    /** A schema with its resources. */
    @WithDefault("16777216")
    int schemaBytes();

    @WithDefault("1000")
    int batchRecords();

    @WithDefault("33554432")
    int batchBytes();

    @WithDefault("500")
    int titleLength();

    @WithDefault("20000")
    int descriptionLength();

    @WithDefault("64")
    int tags();

    @WithDefault("8192")
    int whereBytes();

    @WithDefault("32")
    int whereDepth();

    /** One document against one schema. */
    @WithDefault("PT2S")
    Duration validationTime();

    /** A search takes no further step (a walk, its page, its count, a facet) after this long. */
    @WithDefault("PT10S")
    Duration searchTime();

    @WithDefault("10000")
    int lineageNodes();

    /** Levels of fields in a GraphQL operation. The usual introspection query has 15. */
    @WithDefault("20")
    int graphqlDepth();

    /** One for each value in a GraphQL answer, and one for each 128 bytes that are read or returned. */
    @WithDefault("500000")
    int graphqlCost();

    @WithDefault("PT30S")
    Duration graphqlTime();
}
