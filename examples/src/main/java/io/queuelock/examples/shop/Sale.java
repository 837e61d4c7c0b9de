package io.queuelock.examples.shop;

/** A row of a till's sales file: {@code PRODUCT,QUANTITY}. */
record Sale(int productId, int quantity) {
  private static final int QUOTED_CHARACTERS = 40;

  /** Throws {@link IllegalArgumentException}, with the row's number, if the row is no sale. */
  static Sale parse(String row, int number) {
    int comma = row.indexOf(',');
    try {
      int productId = Integer.parseInt(row, 0, Math.max(comma, 0), 10);
      int quantity = Integer.parseInt(row, comma + 1, row.length(), 10);
      if (Database.sells(productId) && quantity > 0) {
        return new Sale(productId, quantity);
      }
      throw new IllegalArgumentException(complaint(row, number));
    } catch (NumberFormatException e) {
      throw new IllegalArgumentException(complaint(row, number), e);
    }
  }

  private static String complaint(String row, int number) {
    return "row %s is <%s>; give a product from 1 to %s, a comma and a positive quantity, and send the rows from there on"
        .formatted(
            number, row.substring(0, Math.min(row.length(), QUOTED_CHARACTERS)), Database.PRODUCTS);
  }
}
