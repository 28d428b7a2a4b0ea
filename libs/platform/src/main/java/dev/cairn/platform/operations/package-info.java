/** What an operator sees of a service: its log lines and its health. */
package dev.cairn.platform.operations;
