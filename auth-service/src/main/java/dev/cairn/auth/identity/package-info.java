/** Answers who holds a credential: for this service's own routes, for clients, and for the other services. */
package dev.cairn.auth.identity;
