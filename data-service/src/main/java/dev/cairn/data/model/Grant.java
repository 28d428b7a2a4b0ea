package dev.cairn.data.model;

/** A role on an item, and on everything inside it. There is no rule that denies. */
public record Grant(Subject subject, Role role) {}
