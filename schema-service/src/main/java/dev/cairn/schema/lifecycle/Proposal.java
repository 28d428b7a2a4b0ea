package dev.cairn.schema.lifecycle;

import dev.cairn.schema.catalogue.Definition;
import dev.cairn.schema.catalogue.SchemaId;
import dev.cairn.schema.catalogue.SchemaVersion;
import java.util.List;

/**
 * A version that has been checked on its own and waits to be written.
 *
 * @param uses the versions that it refers to, as they were when it was checked
 */
record Proposal(SchemaVersion version, Definition definition, List<SchemaVersion> uses) {
    SchemaId id() {
        return version.id();
    }
}
