/** Who is calling, and the coarse rule that every route and payload declares. Rights to a thing are its service's. */
package dev.cairn.platform.identity;
