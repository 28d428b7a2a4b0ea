/** OAuth's vocabulary: the built-in clients, scopes, forms and errors. */
package dev.cairn.auth.oauth;
