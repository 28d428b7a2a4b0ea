/** Outside engines, which store and validate schemas in other languages over the external schema API. */
package dev.cairn.schema.engines;
