package dev.cairn.cli.importing;

import dev.cairn.cli.api.Api;

/**
 * What the parts of one import share.
 *
 * @param ids from the alias of what has been stored, or the id that it had where it came from, to its id here
 */
record ImportContext(Api api, Destination destination, ImportTask task, Scratch scratch, DiskMap ids, Report report) {}
