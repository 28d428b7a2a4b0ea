/** What every command that talks to a server shares. */
package dev.cairn.cli.command;
