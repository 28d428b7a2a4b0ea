/** What each release stored, kept in {@code tests/releases}, and the test that every later build opens it whole. */
package dev.cairn.e2e.release;
