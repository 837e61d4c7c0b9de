package io.queuelock.cli.internal.compare;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import io.queuelock.cli.internal.findings.Words;
import java.util.List;
import java.util.function.Function;

/** What the JSON of a verdict and of a comparison share. */
final class Json {
  private static final int FORMAT_VERSION = 1;

  private Json() {}

  static JsonObject root() {
    JsonObject json = new JsonObject();
    json.addProperty("formatVersion", FORMAT_VERSION);
    json.addProperty("confidence", Ratio.CONFIDENCE);
    return json;
  }

  static <T> JsonArray array(List<T> items, Function<T, JsonElement> convert) {
    JsonArray array = new JsonArray();
    items.forEach(item -> array.add(convert.apply(item)));
    return array;
  }

  static JsonArray strings(List<String> items) {
    return array(items, JsonPrimitive::new);
  }

  static JsonElement number(double value) {
    return Double.isFinite(value) ? new JsonPrimitive(value) : JsonNull.INSTANCE;
  }

  static String line(JsonObject json) {
    return Words.jsonLine(json.toString());
  }
}
