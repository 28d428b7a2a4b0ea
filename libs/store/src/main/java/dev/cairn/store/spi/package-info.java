/**
 * What every store shares, so that they all behave alike: how a document is seen by searches, its index terms, cursors,
 * retries and URLs. Not for use outside this library.
 */
package dev.cairn.store.spi;
