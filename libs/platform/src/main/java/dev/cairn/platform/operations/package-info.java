/** What an operator sees of a service: its log lines, metrics, traces and health. */
package dev.cairn.platform.operations;
