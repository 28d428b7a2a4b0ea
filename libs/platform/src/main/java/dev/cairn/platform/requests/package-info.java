/** What a request asks for besides its subject, in either protocol: a page of a list, or a revision to change. */
package dev.cairn.platform.requests;
