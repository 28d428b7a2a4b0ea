/**
 * The bytes of one file or upload, as a run of blobs. The store knows of every blob from before it is written until
 * after it is deleted, so that no crash leaves one behind.
 */
package dev.cairn.data.files.contents;
