/** One-time sign-in links, which an admin hands to people who have no account at a provider. */
package dev.cairn.auth.links;
