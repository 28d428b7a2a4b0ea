package dev.cairn.platform.http.openapi;

import dev.cairn.json.JsonText;
import org.eclipse.microprofile.openapi.annotations.media.Schema;
import org.jspecify.annotations.Nullable;

/** One step of a JSON Patch, by RFC 6902. No signature names it, since routes take their patches as text. */
@Schema
record PatchStep(
        String op,
        String path,
        @Nullable String from,
        @Nullable JsonText value) {}
