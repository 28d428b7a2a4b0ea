/** The files of records: uploading, listing, downloading, removing and verifying them. */
package dev.cairn.data.files;
