/** Signing in, as people, programs and other services do it. */
package dev.cairn.e2e.auth;
