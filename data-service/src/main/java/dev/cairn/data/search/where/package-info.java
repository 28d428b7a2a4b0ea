/** The {@code where} language: text is parsed to an {@code Expression}, which is compiled to the store's filter tree. */
package dev.cairn.data.search.where;
