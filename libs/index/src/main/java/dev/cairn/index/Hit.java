package dev.cairn.index;

/** A document as the index has it. The store may have a later revision. */
public record Hit(String key, long revision) {}
