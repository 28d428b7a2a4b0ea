/** Puts the features together as a service: its store's layout, its first admin and its scheduled chores. */
package dev.cairn.auth.startup;
