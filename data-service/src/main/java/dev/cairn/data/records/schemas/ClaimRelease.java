package dev.cairn.data.records.schemas;

import dev.cairn.store.Repository;
import dev.cairn.store.Table;

/** How far the giving up of a claim has come. A claim that nobody has tried to give up has no such document. */
public record ClaimRelease(String claimId, State state) {
    public static final Repository<ClaimRelease> ALL =
            new Repository<>(Table.named("releases"), ClaimRelease.class, ClaimRelease::claimId);

    public enum State {
        /** Any write under the claim calls it off. */
        PROPOSED,
        CALLED_OFF,
        /** Nothing more may be stored under the claim. */
        FINAL
    }
}
