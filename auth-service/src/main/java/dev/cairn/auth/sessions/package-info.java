/** A session is one sign-in. Its access tokens work only while it stands, and its refresh token rotates. */
package dev.cairn.auth.sessions;
