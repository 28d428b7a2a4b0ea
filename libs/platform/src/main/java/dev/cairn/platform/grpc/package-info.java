/** Both ends of a call in envelopes: versions, credentials, deadlines, errors and the log line. */
package dev.cairn.platform.grpc;
