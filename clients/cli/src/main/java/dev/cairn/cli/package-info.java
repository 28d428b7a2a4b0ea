/** The root command, which nothing else depends on. Each group of commands has a package of its own. */
package dev.cairn.cli;
