package dev.cairn.schema.jsonschema;

import org.jspecify.annotations.Nullable;

/**
 * A document that a schema asks for and was not given at that URI. It lets a client gather a schema's files.
 *
 * @param reference as it is written, without a fragment
 * @param uri the reference resolved against its base: the key to give the document
 * @param from the key of the resource that holds the reference; absent for the definition
 */
public record MissingResource(
        String reference, String uri, @Nullable String from) {}
