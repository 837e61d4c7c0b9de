package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Iterator;
import java.util.List;

/** Compares JSON with what a release gave. Keys may be added, and objects in an array. */
final class JsonFigures {
  private static final List<String> NAMING_KEYS =
      List.of("file", "site", "name", "frames", "arm", "metric");

  // Math.log and Math.exp may differ in their last digits between platforms.
  private static final double PERCENT_OF_ROUNDING = 1e-10;

  private JsonFigures() {}

  static void assertKept(String path, JsonNode released, JsonNode now) {
    assertThat(now.getNodeType()).as("the type of %s", path).isEqualTo(released.getNodeType());
    if (released.isObject()) {
      for (var entry : released.properties()) {
        assertKept(path + "/" + entry.getKey(), entry.getValue(), now.path(entry.getKey()));
      }
    } else if (released.isArray()) {
      assertItemsKept(path, released, now);
    } else if (released.isFloatingPointNumber()) {
      assertThat(now.doubleValue())
          .as(path)
          .isCloseTo(released.doubleValue(), withinPercentage(PERCENT_OF_ROUNDING));
    } else {
      assertThat(text(now)).as(path).isEqualTo(text(released));
    }
  }

  private static void assertItemsKept(String path, JsonNode released, JsonNode now) {
    if (released.isEmpty() || released.get(0).isObject()) {
      Iterator<JsonNode> rest = now.iterator();
      for (JsonNode item : released) {
        String itemPath = path + "/" + name(item);
        assertKept(itemPath, item, nextNamed(itemPath, item, rest));
      }
      return;
    }
    assertThat(now.size()).as("the length of %s", path).isEqualTo(released.size());
    for (int i = 0; i < released.size(); i++) {
      assertKept(path + "/" + i, released.get(i), now.get(i));
    }
  }

  private static JsonNode nextNamed(String path, JsonNode item, Iterator<JsonNode> rest) {
    while (rest.hasNext()) {
      JsonNode next = rest.next();
      if (namingKeys(item).stream()
          .allMatch(key -> text(item.get(key)).equals(text(next.path(key))))) {
        return next;
      }
    }
    throw new AssertionError(path + " is missing, or out of order");
  }

  private static List<String> namingKeys(JsonNode item) {
    return NAMING_KEYS.stream().filter(item::has).toList();
  }

  private static List<JsonNode> name(JsonNode item) {
    return namingKeys(item).stream().map(item::get).toList();
  }

  /** Spells a Windows file name with slashes. */
  private static String text(JsonNode value) {
    return value.toString().replace("\\\\", "/");
  }
}
