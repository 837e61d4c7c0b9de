package io.queuelock.examples.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** These tests only parse text: none opens a socket, even if the guard is broken. */
class LoopbackTargetTest {
  @ParameterizedTest
  @ValueSource(strings = {"127.0.0.1", "127.1.2.3", "localhost", "[::1]"})
  void acceptsLoopback(String host) {
    LoopbackTarget target = LoopbackTarget.parse("http://" + host + ":4321/");
    assertThat(target.address().getAddress().isLoopbackAddress()).isTrue();
    assertThat(target.address().getPort()).isEqualTo(4321);
  }

  @ParameterizedTest
  @ValueSource(strings = {"192.0.2.1", "0.0.0.0", "[2001:db8::1]", "127.0.0.1.invalid"})
  void refusesOtherHosts(String host) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LoopbackTarget.parse("http://" + host + ":4321"))
        .withMessageStartingWith("refusing " + host);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "not a url",
        "http://127.0.0.1",
        "http://127.0.0.1:70000",
        "https://127.0.0.1:4321",
        "http://127.0.0.1:4321/path",
        "http://127.0.0.1:4321@shop.invalid:4321"
      })
  void refusesAnythingButAnHttpOrigin(String url) {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> LoopbackTarget.parse(url))
        .withMessageStartingWith("expected a URL like");
  }
}
