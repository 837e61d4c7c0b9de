package io.queuelock.cli.internal.ab;

import java.io.IOException;
import java.net.HttpURLConnection;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Proxy;
import java.net.Socket;
import java.net.URI;
import java.net.URISyntaxException;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells whether a service is up: its port is open, and its URL, if any, gives no error. */
public record Readiness(String host, int port, @Nullable URI url) {
  private static final int CONNECT_MILLIS = 1_000;
  private static final int READ_MILLIS = 5_000;
  private static final int LAST_PORT = 65_535;

  /** Reads a URL, or a port on this machine. */
  public static Readiness parse(String text) {
    String problem = "--ready takes a port or an http(s) URL, not \"" + text + "\"";
    Readiness ready;
    if (text.matches("\\d{1,5}")) {
      ready = new Readiness("localhost", Integer.parseInt(text), null);
    } else {
      URI url;
      try {
        url = new URI(text);
      } catch (URISyntaxException invalid) {
        throw new IllegalArgumentException(problem, invalid);
      }
      boolean secure = "https".equalsIgnoreCase(url.getScheme());
      if (url.getHost() == null || !(secure || "http".equalsIgnoreCase(url.getScheme()))) {
        throw new IllegalArgumentException(problem);
      }
      int usualPort = secure ? 443 : 80;
      ready = new Readiness(url.getHost(), url.getPort() < 0 ? usualPort : url.getPort(), url);
    }
    if (ready.port() < 1 || ready.port() > LAST_PORT) {
      throw new IllegalArgumentException(problem);
    }
    return ready;
  }

  /** Whatever answers before the service starts would take the load in its place. */
  public void requireVacant() throws IOException {
    if (isOpen()) {
      throw new IOException(
          "something already answers at " + this + "; stop it, or use another port");
    }
  }

  boolean isUp() {
    if (url == null) {
      return isOpen();
    }
    try {
      HttpURLConnection request = (HttpURLConnection) url.toURL().openConnection(Proxy.NO_PROXY);
      request.setInstanceFollowRedirects(false);
      request.setConnectTimeout(CONNECT_MILLIS);
      request.setReadTimeout(READ_MILLIS);
      try {
        int status = request.getResponseCode();
        return status >= HttpURLConnection.HTTP_OK && status < HttpURLConnection.HTTP_BAD_REQUEST;
      } finally {
        request.disconnect();
      }
    } catch (IOException notYet) {
      return false;
    }
  }

  private boolean isOpen() {
    try {
      return Stream.of(InetAddress.getAllByName(host)).anyMatch(this::accepts);
    } catch (IOException unknownHost) {
      return false;
    }
  }

  private boolean accepts(InetAddress address) {
    try (Socket socket = new Socket(Proxy.NO_PROXY)) {
      socket.connect(new InetSocketAddress(address, port), CONNECT_MILLIS);
      return true;
    } catch (IOException closed) {
      return false;
    }
  }

  @Override
  public String toString() {
    return url == null ? "port " + port : url.toString();
  }
}
