/** Projects, their link types, and groups. */
package dev.cairn.cli.team;
