/** The routes that OAuth clients call: metadata, tokens and revocation. */
package dev.cairn.auth.grants;
