package dev.cairn.data.api.graphql;

import static java.util.Objects.requireNonNull;

import graphql.language.FragmentDefinition;
import graphql.language.FragmentSpread;
import graphql.language.Selection;
import graphql.language.SelectionSet;
import graphql.language.SelectionSetContainer;
import java.util.IdentityHashMap;
import java.util.Map;

/** How deep and how wide a valid operation is, with its fragments written out. */
record Extent(int depth, long fields) {
    private static final Extent NONE = new Extent(0, 0);

    static Extent of(SelectionSetContainer<?> operation, Map<String, FragmentDefinition> fragments) {
        return within(operation, fragments, new IdentityHashMap<>());
    }

    /** Each fragment is measured once, or a short query could take for ever. */
    private static Extent within(
            SelectionSetContainer<?> parent,
            Map<String, FragmentDefinition> fragments,
            IdentityHashMap<Object, Extent> known) {
        SelectionSet selections = parent.getSelectionSet();
        if (selections == null || known.containsKey(parent)) {
            return known.getOrDefault(parent, NONE);
        }
        Extent total = NONE;
        for (Selection<?> selection : selections.getSelections()) {
            SelectionSetContainer<?> child = selection instanceof FragmentSpread spread
                    ? requireNonNull(fragments.get(spread.getName()))
                    : (SelectionSetContainer<?>) selection;
            Extent inner = within(child, fragments, known);
            int own = selection instanceof graphql.language.Field ? 1 : 0;
            total = new Extent(
                    Math.max(total.depth, inner.depth + own),
                    Math.min(Integer.MAX_VALUE, total.fields + inner.fields + own));
        }
        known.put(parent, total);
        return total;
    }
}
