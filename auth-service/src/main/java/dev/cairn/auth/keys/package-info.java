/** API keys: long-lived credentials for scripts and instruments. Only their hashes are kept. */
package dev.cairn.auth.keys;
