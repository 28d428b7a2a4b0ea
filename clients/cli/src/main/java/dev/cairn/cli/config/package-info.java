/** Which server a command talks to, and as whom. */
package dev.cairn.cli.config;
