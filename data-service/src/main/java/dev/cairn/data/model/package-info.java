/** The things that the catalogue stores, and the names by which they are known. These records are the stored format. */
package dev.cairn.data.model;
