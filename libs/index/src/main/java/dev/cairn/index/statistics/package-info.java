/** Sums, bins and percentiles of values, whichever engine reads them. */
package dev.cairn.index.statistics;
