/** What all three services need, done once: errors, envelopes, caller identity, correlation, limits, operations. */
package dev.cairn.platform;
