/** The root command and what every command shares. Each group of commands has a package of its own. */
package dev.cairn.cli;
