package dev.cairn.platform.http;

/** A reply whose revision is also sent as its {@code ETag}. */
public interface Revisioned {
    long revision();
}
