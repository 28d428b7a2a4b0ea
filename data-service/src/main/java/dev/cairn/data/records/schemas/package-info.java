/** The data service's side of schemas: asking for verdicts, and holding a claim on every version in use. */
package dev.cairn.data.records.schemas;
