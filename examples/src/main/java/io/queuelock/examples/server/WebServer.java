package io.queuelock.examples.server;

import jakarta.servlet.Servlet;
import java.io.IOException;
import java.net.URI;
import java.time.Duration;
import org.apache.catalina.Globals;
import org.apache.catalina.LifecycleException;
import org.apache.catalina.connector.Connector;
import org.apache.catalina.core.StandardContext;
import org.apache.catalina.startup.Tomcat;

/** Embedded Tomcat, serving one servlet on loopback from a temporary folder that it removes. */
public final class WebServer implements AutoCloseable {
  private static final String LOOPBACK = "127.0.0.1";
  private static final Duration GRACE_PERIOD = Duration.ofSeconds(5);

  private final Tomcat tomcat = new Tomcat();
  private final TemporaryFolder folder;

  private WebServer(int port, Servlet servlet) throws IOException {
    folder = TemporaryFolder.create();
    // Tomcat keeps its home in a system property, and would recreate an earlier server's folder.
    System.setProperty(Globals.CATALINA_HOME_PROP, folder.path().toString());
    tomcat.setBaseDir(folder.path().toString());

    Connector connector = new Connector();
    connector.setPort(port);
    connector.setProperty("address", LOOPBACK);
    connector.setProperty("maxKeepAliveRequests", "-1");
    connector.setProperty("acceptCount", "1024");
    connector.setThrowOnFailure(true);
    tomcat.setConnector(connector);

    StandardContext context = (StandardContext) tomcat.addContext("", null);
    context.setUnloadDelay(GRACE_PERIOD.toMillis());
    // These leak checks serve redeployment, and warn unless the JDK's packages are opened.
    context.setClearReferencesThreadLocals(false);
    context.setClearReferencesRmiTargets(false);
    Tomcat.addServlet(context, "shop", servlet).addMapping("/");
  }

  /** Starts listening. Port 0 picks a free one. */
  public static WebServer start(int port, Servlet servlet) throws IOException {
    WebServer server = new WebServer(port, servlet);
    try {
      server.tomcat.start();
      return server;
    } catch (LifecycleException e) {
      server.close();
      Throwable reason = e.getCause() == null ? e : e.getCause();
      throw new IOException("cannot listen on port " + port + ": " + reason.getMessage(), e);
    }
  }

  public URI url() {
    return URI.create("http://" + LOOPBACK + ":" + tomcat.getConnector().getLocalPort());
  }

  /** Takes no more requests, and gives those in progress the grace period to finish. */
  @Override
  public void close() throws IOException {
    try {
      tomcat.stop();
      tomcat.destroy();
    } catch (LifecycleException e) {
      throw new IOException("cannot stop Tomcat", e);
    } finally {
      folder.close();
    }
  }
}
