/** Creating, updating, revising and deleting versions, and the claims that keep one in use from changing. */
package dev.cairn.schema.lifecycle;
