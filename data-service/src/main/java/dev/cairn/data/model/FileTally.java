package dev.cairn.data.model;

/**
 * What a record that has ever had a file knows of its files.
 *
 * @param storedBytes in those that Cairn keeps, which count against the owner's quota
 * @param lastChanged the path of the file that changed last, for the history
 */
public record FileTally(long storedBytes, String lastChanged) {}
