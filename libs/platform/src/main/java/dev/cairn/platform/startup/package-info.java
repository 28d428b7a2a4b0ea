/** What every service does as it starts: it checks its secrets, opens its store and makes the shared objects. */
package dev.cairn.platform.startup;
