/** A small client of the public REST API. */
package dev.cairn.cli.api;
