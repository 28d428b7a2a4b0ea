package dev.cairn.auth.sessions;

/** Announces that all of a user's sessions have been ended, so that whatever could still start one is withdrawn. */
public record SignedOut(String user) {}
