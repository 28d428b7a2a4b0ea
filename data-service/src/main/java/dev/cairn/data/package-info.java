/** The data service. {@code catalogue} holds what is stored; every other package is one feature's rules. */
package dev.cairn.data;
