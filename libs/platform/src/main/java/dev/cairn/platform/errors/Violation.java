package dev.cairn.platform.errors;

/** One fault in a document, at a JSON Pointer. */
public record Violation(String path, String message) {}
