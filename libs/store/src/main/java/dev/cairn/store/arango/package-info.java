/** The ArangoDB store. All AQL is here. Its variables are capitalised, so that none can be the name of a table. */
package dev.cairn.store.arango;
