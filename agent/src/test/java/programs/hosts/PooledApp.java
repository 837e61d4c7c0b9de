package programs.hosts;

import com.zaxxer.hikari.HikariDataSource;
import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.sql.Connection;
import java.sql.SQLException;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;
import programs.Threads;

/** A web service with two database connections, and sixteen clients of its own on loopback. */
@SpringBootConfiguration(proxyBeanMethods = false)
@EnableAutoConfiguration
@RestController
public class PooledApp {
  private final HikariDataSource pool = new HikariDataSource();

  PooledApp() {
    pool.setJdbcUrl("jdbc:h2:mem:orders");
    pool.setMaximumPoolSize(2);
  }

  @GetMapping("/order")
  public boolean order() throws SQLException, InterruptedException {
    try (Connection connection = pool.getConnection()) {
      Thread.sleep(25);
      return connection.isValid(1);
    }
  }

  public static void main(String[] args) throws IOException {
    ConfigurableApplicationContext context =
        SpringApplication.run(
            PooledApp.class,
            "--server.address=127.0.0.1",
            "--server.port=0",
            "--spring.main.banner-mode=off",
            "--logging.level.root=off");
    URI order =
        URI.create(
            "http://127.0.0.1:"
                + context.getEnvironment().getProperty("local.server.port")
                + "/order");
    call(order);
    for (int client = 0; client < 16; client++) {
      Threads.start(
          () -> {
            while (true) {
              call(order);
            }
          });
    }
    System.out.println("ready");
    System.in.readAllBytes();
    Runtime.getRuntime().halt(0);
  }

  private static void call(URI uri) throws IOException {
    try (InputStream answer = uri.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
      answer.readAllBytes();
    }
  }
}
