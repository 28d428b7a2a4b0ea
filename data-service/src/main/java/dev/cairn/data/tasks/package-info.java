/** Work too long for a request. A task survives a restart and runs on one replica at a time. */
package dev.cairn.data.tasks;
