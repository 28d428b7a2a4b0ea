/** Tasks over many records at once: trying a new definition on them, and moving them to a new version. */
package dev.cairn.data.bulk;
