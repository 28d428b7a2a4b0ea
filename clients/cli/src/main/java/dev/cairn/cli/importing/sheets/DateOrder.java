package dev.cairn.cli.importing.sheets;

/** The order of day, month and year in a date such as {@code 03/04/26}. */
public enum DateOrder {
    DMY,
    MDY,
    YMD
}
