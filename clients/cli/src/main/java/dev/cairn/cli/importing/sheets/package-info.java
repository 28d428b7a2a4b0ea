/**
 * Reads delimited text and workbooks as rows of typed values, starting from {@link dev.cairn.cli.importing.sheets.Sheet}.
 * Nothing here knows the command line or a server.
 */
package dev.cairn.cli.importing.sheets;
