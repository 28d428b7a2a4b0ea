/** How many bytes of files each user and project has, and may have. */
package dev.cairn.data.access.quotas;
