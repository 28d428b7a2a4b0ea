/** What all three services need, done once. This package is the floor: it uses none of those inside it. */
package dev.cairn.platform;
