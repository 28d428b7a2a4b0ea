/** Tasks over many records at once: trying a new definition, moving to a new version, editing, importing, undoing. */
package dev.cairn.data.bulk;
