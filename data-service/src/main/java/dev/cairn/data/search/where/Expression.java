package dev.cairn.data.search.where;

import com.fasterxml.jackson.databind.JsonNode;
import dev.cairn.store.query.Value;
import java.util.List;
import java.util.Optional;

/** An expression as written. Whether its parts are conditions or values is settled when it is compiled. */
sealed interface Expression {
    /** Where a fault in it is reported. */
    int position();

    record Constant(JsonNode value, int position) implements Expression {}

    record Array(List<Expression> elements, int position) implements Expression {}

    /** A record field, {@code md} or {@code @}, then steps; an empty step stands for {@code [*]}. */
    record Place(String root, List<Optional<Value.Step>> steps, int position) implements Expression {}

    /** Operators are calls too: {@code and} and {@code or} with any number of arguments, and the signs by name. */
    record Call(String name, List<Expression> arguments, int position) implements Expression {}
}
