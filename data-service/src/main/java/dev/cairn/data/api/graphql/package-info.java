/**
 * GraphQL over the catalogue, plain and typed by a metadata schema. It translates and batches; who may do what, and
 * what is valid, is decided by the rules that REST calls.
 */
package dev.cairn.data.api.graphql;
