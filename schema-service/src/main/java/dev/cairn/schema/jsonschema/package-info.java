/**
 * The built-in engine. References are resolved here, among the documents given and nowhere else; networknt's validator
 * evaluates the keywords.
 */
package dev.cairn.schema.jsonschema;
