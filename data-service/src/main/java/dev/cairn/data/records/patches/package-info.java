/** JSON Merge Patch and JSON Patch, applied to things as the API shows them. */
package dev.cairn.data.records.patches;
