/** Signs access tokens, and rotates the keys that sign them. */
package dev.cairn.auth.tokens;
