/** Gives a repeated request its first answer again. The answer commits with the work, so it is done exactly once. */
package dev.cairn.platform.idempotency;
