package io.queuelock.examples.shop;

/** A sale. Numbers start at 1 and have no gaps; the total is in cents. */
record Order(long number, int productId, int quantity, long total) {}
