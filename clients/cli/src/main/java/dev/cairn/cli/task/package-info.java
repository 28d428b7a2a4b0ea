/** Work that goes on in the server after the request that asked for it. */
package dev.cairn.cli.task;
