/** The schema service: versions of schemas, and validation against them. */
package dev.cairn.schema;
