package io.queuelock.examples.load;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A line of the catalog. The catalog bypasses the cache, so it is the truth for later answers. */
record Item(int id, long price) {
  private static final Pattern LINE = Pattern.compile("product=(\\d{1,9}) price=(\\d{1,9})");

  /** Returns at least one item. */
  static List<Item> fetchCatalog(HttpConnection connection) throws IOException {
    Answer answer = connection.send("GET /catalog");
    List<Item> catalog = new ArrayList<>();
    for (String line : answer.body().split("\n", -1)) {
      Matcher fields = new Answer(answer.request(), answer.status(), line).require(200, LINE);
      catalog.add(new Item(Integer.parseInt(fields.group(1)), Long.parseLong(fields.group(2))));
    }
    return List.copyOf(catalog);
  }
}
