/** Creating, reading and changing records. Every revision is written by {@link dev.cairn.data.records.RecordWriter}. */
package dev.cairn.data.records;
