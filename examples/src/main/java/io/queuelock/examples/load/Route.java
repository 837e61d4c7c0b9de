package io.queuelock.examples.load;

import java.io.IOException;

/** The part of the shop that a run drives. */
enum Route {
  SHOPPING,
  IMPORT,
  PRICES,

  /** Not the shop, but one of the services around a library. */
  LIBRARY;

  Traffic prepare(HttpConnection connection) throws IOException {
    return switch (this) {
      case SHOPPING -> new Shopping(Item.fetchCatalog(connection), Audit.fetch(connection));
      case PRICES -> new Pricing(Item.fetchCatalog(connection));
      case LIBRARY -> new Asking();
      case IMPORT -> new Importing(Item.fetchCatalog(connection), Importing.fetchLines(connection));
    };
  }
}
