package io.queuelock.agent.it;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.queuelock.cli.internal.files.Window;
import io.queuelock.cli.internal.format.JsonReport;
import io.queuelock.cli.internal.profile.ProfileReader;
import io.queuelock.cli.internal.profile.ProfileReader.Progress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** The JSON report of a recording, made in this JVM. */
record Report(JsonNode json) {
  static Report of(Path file) throws IOException {
    String json =
        JsonReport.render(ProfileReader.read(List.of(file), Window.WHOLE, Progress.NONE), 100);
    return new Report(new ObjectMapper().readTree(json));
  }

  List<JsonNode> sites(String pattern) {
    return json.required("sites")
        .valueStream()
        .filter(site -> Pattern.compile(pattern).matcher(site.required("site").asText()).find())
        .toList();
  }

  JsonNode topSite() {
    return json.requiredAt("/sites/0");
  }

  long waitNanos(String sitePattern) {
    return sites(sitePattern).stream().mapToLong(site -> site.required("waitNanos").asLong()).sum();
  }

  long contended(String sitePattern) {
    return sites(sitePattern).stream().mapToLong(site -> site.required("contended").asLong()).sum();
  }

  String topHolder() {
    return json.requiredAt("/holders/0/site").asText();
  }

  /** Each finding's text, and its advice after it. */
  List<String> findings() {
    return json.required("findings")
        .valueStream()
        .map(it -> it.required("text").asText() + " " + it.required("advice").asText())
        .toList();
  }

  String notes() {
    return json.required("notes").toString();
  }

  String verdict() {
    return json.requiredAt("/verdict/text").asText();
  }
}
