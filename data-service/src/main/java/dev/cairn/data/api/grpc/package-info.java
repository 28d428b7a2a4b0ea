/** The data service's envelope. It calls the same rules as REST, and holds none. */
package dev.cairn.data.api.grpc;
