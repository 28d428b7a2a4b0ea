/** Questions, remarks, warnings and errors on records and collections. */
package dev.cairn.data.sharing.notes;
