package io.queuelock.examples.load;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.time.Duration;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * One thread's keep-alive connection: as much of HTTP/1.1 as the shop needs, at little CPU cost. It
 * uses no proxy, follows no redirect and never resends, so each request counts exactly once.
 */
final class HttpConnection implements AutoCloseable {
  private static final Duration ANSWER_LIMIT = Duration.ofSeconds(10);
  private static final int MAX_HEAD_BYTES = 8192;
  private static final Pattern STATUS = Pattern.compile("HTTP/1\\.1 (\\d{3})");
  private static final Pattern LENGTH = Pattern.compile("(?i)\ncontent-length: *(\\d{1,6})\r");
  private static final Pattern CLOSE = Pattern.compile("(?i)\nconnection: *close\r");

  private record Link(Socket socket, InputStream input) {}

  private final LoopbackTarget target;
  private @Nullable Link link;

  HttpConnection(LoopbackTarget target) {
    this.target = target;
  }

  /** Sends a request such as {@code GET /health}. The answer's body has no final line break. */
  Answer send(String request) throws IOException {
    return send(request, new byte[0]);
  }

  /** The content must fit the socket's buffers, because a write has no timeout. */
  Answer send(String request, byte[] content) throws IOException {
    if (link == null) {
      link = connect();
    }
    long deadline = System.nanoTime() + ANSWER_LIMIT.toNanos();
    String message =
        request
            + " HTTP/1.1\r\nHost: "
            + target.authority()
            + "\r\nContent-Length: "
            + content.length
            + "\r\n\r\n";
    link.socket().getOutputStream().write(message.getBytes(UTF_8));
    link.socket().getOutputStream().write(content);

    String head = readHead(link.input(), deadline);
    Matcher status = STATUS.matcher(head);
    Matcher length = LENGTH.matcher(head);
    if (!status.lookingAt() || !length.find()) {
      throw new WrongAnswerException(
          request
              + ": expected HTTP/1.1 with a Content-Length below 1 MB but got <"
              + head.strip()
              + ">");
    }
    byte[] body = new byte[Integer.parseInt(length.group(1))];
    for (int i = 0; i < body.length; i++) {
      body[i] = (byte) readByte(link.input(), deadline);
    }
    // Tomcat ends the connection after a 503.
    if (CLOSE.matcher(head).find()) {
      close();
    }
    return new Answer(
        request, Integer.parseInt(status.group(1)), new String(body, UTF_8).stripTrailing());
  }

  private Link connect() throws IOException {
    Socket socket = new Socket(Proxy.NO_PROXY);
    try {
      socket.setTcpNoDelay(true);
      socket.setSoTimeout((int) ANSWER_LIMIT.toMillis());
      socket.connect(target.address(), (int) ANSWER_LIMIT.toMillis());
      return new Link(socket, new BufferedInputStream(socket.getInputStream()));
    } catch (IOException e) {
      socket.close();
      throw e;
    }
  }

  /** Reads through the blank line that ends the headers. */
  private static String readHead(InputStream input, long deadline) throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n", head.length() - 4) < 0) {
      if (head.length() == MAX_HEAD_BYTES) {
        throw new WrongAnswerException("headers longer than " + MAX_HEAD_BYTES + " bytes");
      }
      head.append((char) readByte(input, deadline));
    }
    return head.toString();
  }

  private static int readByte(InputStream input, long deadline) throws IOException {
    int next = input.read();
    if (next < 0) {
      throw new EOFException("the connection closed before the answer was complete");
    }
    // The socket's timeout bounds one read; this bounds an answer that trickles in.
    if (System.nanoTime() - deadline > 0) {
      throw new SocketTimeoutException("no full answer in " + ANSWER_LIMIT.toSeconds() + " s");
    }
    return next;
  }

  @Override
  public void close() throws IOException {
    if (link != null) {
      link.socket().close();
      link = null;
    }
  }
}
