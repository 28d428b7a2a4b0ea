/** Starts, watches and stops the processes of one installation. */
package dev.cairn.local.up;
