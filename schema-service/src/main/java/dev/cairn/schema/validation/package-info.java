/** Turns definitions into validators, and judges documents with them. */
package dev.cairn.schema.validation;
