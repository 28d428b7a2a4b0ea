/** Everything about REST that is the same for every route, so that resources stay thin. */
package dev.cairn.platform.http;
