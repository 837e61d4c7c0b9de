package io.queuelock.jfr.internal.report;

/** What the figures show about a site, and what to try. */
record Finding(String site, String text, String advice) {}
