/** Signs the web interface in, by authorization code with PKCE. */
package dev.cairn.auth.codeflow;
