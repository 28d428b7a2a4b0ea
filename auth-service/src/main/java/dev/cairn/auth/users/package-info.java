/** People and instruments. A name is for ever: other services key ownership on it, so no user is renamed or deleted. */
package dev.cairn.auth.users;
