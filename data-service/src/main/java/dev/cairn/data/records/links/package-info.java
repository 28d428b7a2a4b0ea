/** The rules of links: their types, what may be at each end, cardinality, and that provenance has no cycles. */
package dev.cairn.data.records.links;
