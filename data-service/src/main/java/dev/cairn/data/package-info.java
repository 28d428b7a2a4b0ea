/** The data service. Each package is a room, which knows only those below it: see docs/architecture.md. */
package dev.cairn.data;
