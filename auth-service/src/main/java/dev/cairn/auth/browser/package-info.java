/** The HTTP side of the sign-in pages: cookies, the check on forms, their look, and the trip to the provider. */
package dev.cairn.auth.browser;
