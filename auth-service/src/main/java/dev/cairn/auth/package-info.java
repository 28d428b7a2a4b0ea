/** The auth service: who the users are, how they sign in, and which credentials are good. */
package dev.cairn.auth;
