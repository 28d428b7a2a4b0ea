/**
 * Compares two definitions. "Yes" is said only with a proof, "no" only with a document that the real validators
 * confirm, and "unknown" otherwise.
 */
package dev.cairn.schema.evolution;
