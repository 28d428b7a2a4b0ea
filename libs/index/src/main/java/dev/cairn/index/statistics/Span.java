package dev.cairn.index.statistics;

/** The least and the greatest of some values. */
public record Span(double min, double max) {}
