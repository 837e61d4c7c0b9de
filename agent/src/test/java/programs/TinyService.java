package programs;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStreamReader;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;

/** Answers every request on a loopback port with a redirect to a path that it never serves. */
public final class TinyService {
  private TinyService() {}

  public static void main(String[] arguments) throws IOException {
    Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("stopped in peace")));
    try (ServerSocket server =
        new ServerSocket(Integer.parseInt(arguments[0]), 5, InetAddress.getLoopbackAddress())) {
      while (true) {
        try (Socket client = server.accept()) {
          BufferedReader request =
              new BufferedReader(new InputStreamReader(client.getInputStream(), UTF_8));
          for (String line = request.readLine();
              line != null && !line.isEmpty();
              line = request.readLine()) {
            System.out.println(line);
          }
          client
              .getOutputStream()
              .write("HTTP/1.0 302 Found\r\nLocation: /elsewhere\r\n\r\n".getBytes(UTF_8));
        }
      }
    }
  }
}
