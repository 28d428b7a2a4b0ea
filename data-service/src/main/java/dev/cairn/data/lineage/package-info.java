/** Walks along links, as far as the caller may see, and the forms in which a walk is shown. */
package dev.cairn.data.lineage;
