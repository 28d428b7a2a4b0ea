/** What an operator's tools are given: traces, metrics and the audit log. */
package dev.cairn.e2e.operations;
