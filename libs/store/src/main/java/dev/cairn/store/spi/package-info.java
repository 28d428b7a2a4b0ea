/**
 * What every store shares, so that they all behave alike. A store supplies a {@link dev.cairn.store.spi.Source} of
 * candidates; testing, sorting, paging and walking are done here, once. Not for use outside this library.
 */
package dev.cairn.store.spi;
