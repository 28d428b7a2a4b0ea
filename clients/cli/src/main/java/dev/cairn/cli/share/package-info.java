/** What managers do: sharing, locking, handing over, and bringing back from the trash. */
package dev.cairn.cli.share;
