package io.queuelock.agent.it;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Checks JSON against a list with lines such as {@code /timeline/stepMillis integer}. */
final class JsonKeys {
  private JsonKeys() {}

  /** Each key must be in one of the samples at least. */
  static void assertKept(List<String> list, String... samples) throws IOException {
    List<JsonNode> roots = new ArrayList<>();
    for (String sample : samples) {
      JsonNode root = new ObjectMapper().readTree(sample);
      assertThat(root.path("formatVersion").asInt()).as("formatVersion").isEqualTo(1);
      roots.add(root);
    }
    for (String line : list) {
      String[] words = line.split(" ");
      List<JsonNode> found = find(roots, words[0]);
      List<JsonNode> values = found.stream().filter(value -> !value.isNull()).toList();
      assertThat(line.endsWith("?") ? found : values).as(line).isNotEmpty();
      assertThat(values).as(line).allMatch(value -> hasType(value, words[1]));
    }
  }

  private static List<JsonNode> find(List<JsonNode> roots, String path) {
    List<JsonNode> nodes = roots;
    for (String step : path.substring(1).split("/")) {
      List<JsonNode> children = new ArrayList<>();
      for (JsonNode node : nodes) {
        if (step.equals("*")) {
          node.forEach(children::add);
        } else if (node.has(step)) {
          children.add(node.get(step));
        }
      }
      nodes = children;
    }
    return nodes;
  }

  private static boolean hasType(JsonNode value, String type) {
    return type.equals("integer")
        ? value.isIntegralNumber()
        : value.getNodeType().name().toLowerCase(Locale.ROOT).equals(type);
  }
}
