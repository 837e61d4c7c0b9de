package io.queuelock.examples.shop;

/** An item of the catalog. Its price, in cents, never changes. */
record Product(int id, long price) {}
