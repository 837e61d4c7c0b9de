package io.queuelock.examples.load;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.UnknownHostException;
import java.util.regex.Pattern;

/** The only source of addresses for the driver. Parsing sends nothing, not even a name look-up. */
final class LoopbackTarget {
  private static final String OCTET = "(25[0-5]|2[0-4]\\d|1\\d\\d|[1-9]?\\d)";
  private static final Pattern ADDRESS_LITERAL =
      Pattern.compile(OCTET + "(\\." + OCTET + "){3}|\\[[0-9a-fA-F:]+]");

  private final InetSocketAddress address;
  private final String authority;

  private LoopbackTarget(InetSocketAddress address, String authority) {
    this.address = address;
    this.authority = authority;
  }

  /** Accepts {@code http://HOST:PORT}, where the host is localhost or a loopback literal. */
  static LoopbackTarget parse(String url) {
    String expected = "expected a URL like http://127.0.0.1:PORT, not " + url;
    try {
      URI uri = new URI(url);
      String origin = "http://" + uri.getHost() + ":" + uri.getPort();
      boolean onlyOrigin = url.equals(origin) || url.equals(origin + "/");
      if (!onlyOrigin || uri.getPort() < 1 || uri.getPort() > 65_535) {
        throw new IllegalArgumentException(expected);
      }
      return new LoopbackTarget(
          new InetSocketAddress(loopback(uri.getHost()), uri.getPort()), uri.getAuthority());
    } catch (URISyntaxException | UnknownHostException e) {
      throw new IllegalArgumentException(expected, e);
    }
  }

  private static InetAddress loopback(String host) throws UnknownHostException {
    String literal = host.equalsIgnoreCase("localhost") ? "127.0.0.1" : host;
    if (ADDRESS_LITERAL.matcher(literal).matches()) {
      InetAddress address = InetAddress.getByName(literal);
      if (address.isLoopbackAddress()) {
        return address;
      }
    }
    throw new IllegalArgumentException(
        "refusing " + host + ": load goes only to localhost, 127.x.x.x or [::1]");
  }

  InetSocketAddress address() {
    return address;
  }

  String authority() {
    return authority;
  }
}
