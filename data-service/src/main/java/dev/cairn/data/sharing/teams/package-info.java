/** Projects and groups. */
package dev.cairn.data.sharing.teams;
