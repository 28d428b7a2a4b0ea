/**
 * The one place where a JSON Schema's documents are indexed and its references resolved, so that the validator, typed
 * GraphQL and the readers of users' files all see the same schema. Nothing here validates.
 */
package dev.cairn.json.schema;
