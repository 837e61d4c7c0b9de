package io.queuelock.common.internal.options;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.queuelock.locks.Algorithm;
import io.queuelock.locks.Handoff;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigFileTest {
  @TempDir Path folder;

  private AgentOptions parse(byte[] content, Map<String, String> environment) throws Exception {
    Path file = Files.write(folder.resolve("queuelock.properties"), content);
    return AgentOptions.parse("config=" + file, new Properties(), environment);
  }

  private AgentOptions parse(String content) throws Exception {
    return parse(content.getBytes(UTF_8), Map.of());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsTheSameHoweverItWasSaved(String charset) throws Exception {
    String text = "# note\n\n LOCK : Ticket \nlabel=café C:\\new\n\tSITE.A.b\\:7 = CLH\n";
    for (String mark : charset.equals("UTF-8") ? List.of("", "\uFEFF") : List.of("\uFEFF")) {
      for (String ending : new String[] {"\n", "\r\n", "\r"}) {
        AgentOptions options =
            parse((mark + text.replace("\n", ending)).getBytes(charset), Map.of());
        assertThat(options.algorithm()).isEqualTo(Algorithm.TICKET);
        assertThat(options.label()).isEqualTo("café C:\\new");
        assertThat(options.rules().ruleFor("a.B:7").algorithm()).isEqualTo(Algorithm.CLH);
      }
    }
  }

  @Test
  void onlyACommentMayBeInAnotherEncoding() throws Exception {
    byte[] comment = "# für 5 €\nlabel=cafe".getBytes("windows-1252");

    assertThat(parse(comment, Map.of()).label()).isEqualTo("cafe");
    for (String charset : List.of("windows-1252", "UTF-16LE", "UTF-16BE")) {
      assertThatThrownBy(() -> parse("label=café".getBytes(charset), Map.of()))
          .hasMessageContainingAll("line 1 of", "is not UTF-8; save the file as UTF-8");
    }
  }

  @Test
  void pathMayHaveSpaces() throws Exception {
    Path file = Files.createDirectory(folder.resolve("my settings")).resolve("lock rules.txt");
    Files.writeString(file, "lock=clh");
    AgentOptions options = AgentOptionsTest.parse("config= " + file + " ,wait=yield");
    assertThat(options.algorithm()).isEqualTo(Algorithm.CLH);
    assertThat(AgentOptionsTest.parse(options.describe()).describe()).contains("config=" + file);
  }

  @Test
  void listsEachAlgorithmOfTheRulesOnce() throws Exception {
    assertThat(parse("site.a=clh\nsite.b=jdk\nsite.c=tas\nsite.d=clh").rules().algorithms())
        .containsExactly(Algorithm.CLH, Algorithm.TAS);
  }

  @Test
  void yieldsToTheEnvironment() throws Exception {
    AgentOptions options =
        parse("lock=clh\nhandoff=fifo".getBytes(UTF_8), Map.of("QUEUELOCK_LOCK", "tas"));
    assertThat(options.algorithm()).isEqualTo(Algorithm.TAS);
    assertThat(options.handoff()).isEqualTo(Handoff.FIFO);
  }

  @Test
  void theMostSpecificRuleWins() throws Exception {
    SiteRules rules =
        parse("site.a.B.get:7=tas\nsite.a.B.get=clh\nsite.a.B=ticket\nsite.a.*=jdk\nsite.z.*=mcs")
            .rules();
    assertThat(rules.ruleFor("a.B.get:7").algorithm()).isEqualTo(Algorithm.TAS);
    assertThat(rules.ruleFor("a.B.get:70").algorithm()).isEqualTo(Algorithm.CLH);
    assertThat(rules.ruleFor("a.B.put:9").algorithm()).isEqualTo(Algorithm.TICKET);
    assertThat(rules).accepts("a.B.get:7", "other.C.run:1").rejects("a.Bee.get:7");
    assertThat(rules.unmatched()).extracting(SiteRule::pattern).containsExactly("z.*");
  }

  @Test
  void underTheControlARuleLeavesAllElseAlone() throws Exception {
    AgentOptions options = parse("lock=jdk\nsite.a.B=clh");
    assertThat(options.measuresOnly()).isFalse();
    assertThat(options.rules()).accepts("a.B.get:7").rejects("a.C.get:7");
    assertThat(parse("lock=jdk\nsite.a.B=jdk").measuresOnly()).isTrue();
  }

  @ParameterizedTest
  @CsvSource({
    "lock=msc, Did you mean lock=mcs?",
    "lokc=mcs, unknown option",
    "site.a.B=msc, no such choice",
    "site.=mcs, bad site pattern",
    "site.X=clh, given twice",
    "config=other, another config file",
    "nonsense, is not key=value",
    "label=caf\u0082, save the file as UTF-8"
  })
  void aMistakeNamesItsLine(String line, String complaint) {
    byte[] content = ("# first\r\nsite.x=mcs\r\n" + line).getBytes(ISO_8859_1);
    assertThatThrownBy(() -> parse(content, Map.of()))
        .isInstanceOf(OptionException.class)
        .hasMessageContainingAll("line 3 of ", complaint);
  }

  @Test
  void aMissingFileIsNamed() {
    assertThatThrownBy(() -> AgentOptions.parse("config=absent.conf", new Properties(), Map.of()))
        .hasMessageContainingAll("no config file", "absent.conf");
  }
}
