package io.queuelock.jfr.internal.event;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.io.IOException;
import java.lang.reflect.Modifier;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import jdk.jfr.Event;
import jdk.jfr.EventType;
import jdk.jfr.Period;
import jdk.jfr.SettingDescriptor;
import jdk.jfr.ValueDescriptor;
import org.junit.jupiter.api.Test;

/** The tables in docs/events.md say what the event classes say, no more and no less. */
class EventsPageTest {
  private static final Path PAGE = Path.of("..", "docs", "events.md");
  private static final Set<String> FIELDS_OF_EVERY_JFR_EVENT =
      Set.of("startTime", "duration", "eventThread", "stackTrace");
  private static final List<String> SETTINGS = List.of("threshold", "rateLimit", "period");
  private static final List<Class<? extends Event>> EVENTS = eventsInThisPackage();

  @Test
  void everyEventHasASection() throws IOException {
    assertThat(Files.readAllLines(PAGE))
        .filteredOn(line -> line.startsWith("### "))
        .containsExactlyInAnyOrderElementsOf(
            EVENTS.stream().map(event -> "### " + nameOf(event)).toList());
  }

  @Test
  void everyFieldHasARow() throws IOException {
    List<String> inCode = new ArrayList<>();
    for (Class<? extends Event> event : EVENTS) {
      EventType.getEventType(event).getFields().stream()
          .map(ValueDescriptor::getName)
          .filter(field -> !FIELDS_OF_EVERY_JFR_EVENT.contains(field))
          .forEach(field -> inCode.add(nameOf(event) + "." + field));
    }
    assertThat(fieldsOnThePage()).containsExactlyInAnyOrderElementsOf(inCode);
  }

  @Test
  void theDefaultsAreThoseOfTheCode() throws IOException {
    List<List<String>> inCode = new ArrayList<>();
    for (Class<? extends Event> event : EVENTS) {
      Stream<String> defaults = SETTINGS.stream().map(setting -> defaultOf(event, setting));
      inCode.add(Stream.concat(Stream.of(nameOf(event)), defaults).toList());
    }
    assertThat(rows(Files.readString(PAGE), "event | " + String.join(" | ", SETTINGS)))
        .containsExactlyInAnyOrderElementsOf(inCode);
  }

  private static List<Class<? extends Event>> eventsInThisPackage() {
    return new ClassFileImporter()
            .withImportOption(new ImportOption.DoNotIncludeTests())
            .importPackagesOf(LockEvent.class)
            .stream()
            .map(JavaClass::reflect)
            .filter(
                type ->
                    Event.class.isAssignableFrom(type) && !Modifier.isAbstract(type.getModifiers()))
            .<Class<? extends Event>>map(type -> type.asSubclass(Event.class))
            .toList();
  }

  private static String nameOf(Class<? extends Event> event) {
    return EventType.getEventType(event).getName();
  }

  private static String defaultOf(Class<? extends Event> event, String setting) {
    // JFR swaps a periodic event's threshold for its period only once the agent has added the hook.
    Period period = event.getAnnotation(Period.class);
    if (period != null) {
      return setting.equals("period") ? period.value() : "";
    }
    return EventType.getEventType(event).getSettingDescriptors().stream()
        .filter(descriptor -> descriptor.getName().equals(setting))
        .map(SettingDescriptor::getDefaultValue)
        .findAny()
        .orElse("");
  }

  /** The fields that a chapter lists before its first section belong to each of its sections. */
  private static List<String> fieldsOnThePage() throws IOException {
    List<String> fields = new ArrayList<>();
    for (String chapter : Files.readString(PAGE).split("\\R## ")) {
      List<String> parts = List.of(chapter.split("\\R### "));
      for (String section : parts.subList(1, parts.size())) {
        String event = section.lines().findFirst().orElseThrow();
        Stream.of(parts.get(0), section)
            .flatMap(part -> rows(part, "field | meaning").stream())
            .flatMap(row -> Stream.of(row.get(0).split(", ")))
            .forEach(field -> fields.add(event + "." + field));
      }
    }
    return fields;
  }

  /** Returns the cells, less their backticks, of the first table with these headings. */
  private static List<List<String>> rows(String text, String headings) {
    return text.replace("`", "")
        .lines()
        .dropWhile(line -> !line.equals("| " + headings + " |"))
        .takeWhile(line -> line.startsWith("|"))
        .skip(2)
        .map(line -> Stream.of(line.substring(1).split("\\|")).map(String::strip).toList())
        .toList();
  }
}
