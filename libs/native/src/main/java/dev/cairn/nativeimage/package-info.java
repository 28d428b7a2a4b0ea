/**
 * Features of the native-image builder, which run as an executable is built and are no part of it. They find Cairn's
 * own classes by rule, so that new code needs no entry here.
 */
package dev.cairn.nativeimage;
