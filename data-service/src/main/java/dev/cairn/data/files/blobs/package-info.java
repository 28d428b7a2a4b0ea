/** Where the bytes of files are kept: a folder or an S3 bucket. Nothing here knows of records or users. */
package dev.cairn.data.files.blobs;
