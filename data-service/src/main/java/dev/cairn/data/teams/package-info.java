/** Projects and groups. */
package dev.cairn.data.teams;
