package io.queuelock.examples.libraries;

import io.queuelock.examples.server.TemporaryFolder;
import io.queuelock.examples.server.WebServer;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServlet;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import java.io.IOException;
import java.sql.SQLException;
import java.util.List;

/** Answers each request after five uses of one library, until the JVM is told to stop. */
public final class LibraryService extends HttpServlet {
  private static final long serialVersionUID = 1;
  private static final int USES_PER_REQUEST = 5;

  /** One query, or one line of a log. */
  interface Use {
    void run(int number) throws SQLException;
  }

  private final transient Use use;

  private LibraryService(Use use) {
    this.use = use;
  }

  public static void main(String[] args) throws IOException, SQLException, InterruptedException {
    java.util.logging.Logger.getLogger("").setLevel(java.util.logging.Level.WARNING);
    String library = args.length == 1 ? args[0] : "";
    if (!List.of("druid", "druid-unfair", "logback").contains(library)) {
      System.err.println(
          "Name one of druid, druid-unfair and logback, and not \""
              + String.join(" ", args)
              + "\".");
      System.exit(2);
    }
    TemporaryFolder logs = TemporaryFolder.create();
    Use use =
        library.equals("logback")
            ? new RequestLog(logs.path())::write
            : new StockQueries(library.equals("druid-unfair"))::query;
    WebServer server = WebServer.start(0, new LibraryService(use));
    Runtime.getRuntime().addShutdownHook(new Thread(() -> stop(server, logs)));
    System.out.println(library + " listening on " + server.url());
    Thread.currentThread().join();
  }

  private static void stop(WebServer server, TemporaryFolder logs) {
    try (logs) {
      server.close();
    } catch (IOException failed) {
      System.err.println("The service did not stop cleanly: " + failed);
    }
  }

  @Override
  protected void doGet(HttpServletRequest request, HttpServletResponse response)
      throws IOException, ServletException {
    try {
      for (int number = 1; number <= USES_PER_REQUEST; number++) {
        use.run(number);
      }
    } catch (SQLException failed) {
      throw new ServletException(failed);
    }
    response.setContentLength(3);
    response.getOutputStream().print("ok\n");
  }
}
