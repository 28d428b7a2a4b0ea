/** What managers do: grant and revoke roles, see who has access and why, lock, and hand things over. */
package dev.cairn.data.sharing;
