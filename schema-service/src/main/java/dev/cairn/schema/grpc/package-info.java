/** What the data service asks of this one. */
package dev.cairn.schema.grpc;
