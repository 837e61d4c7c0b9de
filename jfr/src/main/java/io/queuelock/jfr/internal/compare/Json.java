package io.queuelock.jfr.internal.compare;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonPrimitive;
import java.util.List;
import java.util.function.Function;
import java.util.regex.Pattern;

/** What the JSON of a verdict and of a comparison share. */
final class Json {
  private static final int FORMAT_VERSION = 1;
  // JSON allows these control characters unescaped, and a terminal would obey them.
  private static final Pattern HIGH_CONTROLS = Pattern.compile("[\\x7f-\\x9f]");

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
    return HIGH_CONTROLS
        .matcher(json + "\n")
        .replaceAll(control -> "\\\\u00" + Integer.toHexString(control.group().charAt(0)));
  }
}
