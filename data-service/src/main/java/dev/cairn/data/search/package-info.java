/** Finding records by any field, by text and by provenance. The caller's rights are inside every query. */
package dev.cairn.data.search;
