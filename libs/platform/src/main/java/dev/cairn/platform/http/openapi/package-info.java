/**
 * Adds to SmallRye's description of a service what it cannot know: what routes declare in Cairn's own annotations, and
 * the rules of Cairn's JSON. The two filters run while the service is built.
 */
package dev.cairn.platform.http.openapi;
