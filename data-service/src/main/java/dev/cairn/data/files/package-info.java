/** The files of records: listing, downloading, removing and verifying them. Their bytes arrive in {@code uploads}. */
package dev.cairn.data.files;
