/** What is stored about schemas, and who may see it. */
package dev.cairn.schema.catalogue;
