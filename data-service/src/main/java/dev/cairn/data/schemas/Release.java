package dev.cairn.data.schemas;

import dev.cairn.store.Repository;
import dev.cairn.store.Table;

/** How far the giving up of a claim has come. A claim that nobody has tried to give up has no such document. */
public record Release(String claimId, State state) {
    public static final Repository<Release> ALL =
            new Repository<>(Table.named("releases"), Release.class, Release::claimId);

    public enum State {
        /** Any write under the claim calls it off. */
        PROPOSED,
        CALLED_OFF,
        /** Nothing more may be stored under the claim. */
        FINAL
    }
}
