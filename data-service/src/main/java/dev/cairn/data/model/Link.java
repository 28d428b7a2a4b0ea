package dev.cairn.data.model;

/** A record's pointer to one that it came from. */
public record Link(String id, String type, String target) {}
