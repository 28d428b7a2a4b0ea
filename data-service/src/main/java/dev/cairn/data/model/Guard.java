package dev.cairn.data.model;

import dev.cairn.store.Document;
import dev.cairn.store.DocumentReader;
import dev.cairn.store.Documents;
import dev.cairn.store.Repository;
import dev.cairn.store.Stored;
import dev.cairn.store.Table;
import java.util.Map;
import java.util.Optional;

/** A document that exists to be changed: two transactions that both change it cannot both commit. */
public record Guard(String name) {
    public static final Repository<Guard> ALL = new Repository<>(Table.named("guards"), Guard.class, Guard::name);

    /** Changed with every group, project and collection. Its revision tells whether what is cached of them is current. */
    public static final Guard STRUCTURE = new Guard("organisation");

    /** Changed with every link that could close a cycle. */
    public static final Guard PROVENANCE = new Guard("provenance");

    /** Changed to have every replica build its search index again. */
    public static final Guard INDEX = new Guard("index");

    public void change(Documents transaction) {
        ALL.put(transaction, this);
    }

    public long revision(DocumentReader in) {
        return ALL.get(in, name).map(Stored::revision).orElse(0L);
    }

    long revisionAmong(Map<String, Document> guards) {
        return Optional.ofNullable(guards.get(name)).map(Document::revision).orElse(0L);
    }
}
