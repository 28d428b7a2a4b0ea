/** Signing in and out, API keys and users. */
package dev.cairn.cli.auth;
