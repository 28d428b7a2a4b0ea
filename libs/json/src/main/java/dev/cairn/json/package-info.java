/**
 * The one way that Cairn reads and writes JSON. Reading is strict, and a user's value keeps its key order, number
 * spelling and every character of its strings.
 */
package dev.cairn.json;
