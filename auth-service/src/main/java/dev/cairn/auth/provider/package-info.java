/** The site's OIDC provider: finding it, believing its tokens, and deciding whom to let in. */
package dev.cairn.auth.provider;
