/** Finds the header and the column types of a CSV, TSV or Excel sheet, and makes each row a JSON object. */
package dev.cairn.cli.importing.sheets;
