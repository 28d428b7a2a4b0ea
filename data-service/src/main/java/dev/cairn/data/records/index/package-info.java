/** This replica's search index of records: feeding it from the change log, building it again, and asking it. */
package dev.cairn.data.records.index;
