"""A schema engine for Cairn that speaks LinkML."""
