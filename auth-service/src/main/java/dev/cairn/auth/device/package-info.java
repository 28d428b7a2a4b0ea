/** The device flow of RFC 8628: a program shows a code, and a person approves it in a browser. */
package dev.cairn.auth.device;
