/** The benchmark. It drives real processes from outside, and checks every answer. See docs/performance.md. */
package dev.cairn.bench;
