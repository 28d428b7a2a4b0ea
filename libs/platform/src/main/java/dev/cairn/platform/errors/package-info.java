/** One vocabulary of failures for rules, REST and gRPC. */
package dev.cairn.platform.errors;
