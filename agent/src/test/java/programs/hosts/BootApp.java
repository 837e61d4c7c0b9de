package programs.hosts;

import java.io.IOException;
import java.io.InputStream;
import java.net.Proxy;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RestController;

/**
 * A web service on a free loopback port. {@code --exit} ends it once it has started, and {@code
 * --request} once it has called itself and printed the answer.
 */
@SpringBootConfiguration(proxyBeanMethods = false)
@EnableAutoConfiguration
@RestController
public class BootApp {
  @GetMapping("/work")
  public String work() {
    LoggerFactory.getLogger(BootApp.class)
        .info("logging through {}", LoggerFactory.getILoggerFactory().getClass().getName());
    return new Workload().get();
  }

  public static void main(String[] args) throws IOException {
    SpringApplication application = new SpringApplication(BootApp.class);
    application.setDefaultProperties(
        Map.of(
            "server.address", "127.0.0.1",
            "server.port", "0",
            "spring.main.banner-mode", "off",
            "logging.pattern.console", "%level %logger: %msg%n"));
    ConfigurableApplicationContext context = application.run(args);
    boolean request = List.of(args).contains("--request");
    if (request) {
      String port = context.getEnvironment().getProperty("local.server.port");
      URI work = URI.create("http://127.0.0.1:" + port + "/work");
      try (InputStream answer = work.toURL().openConnection(Proxy.NO_PROXY).getInputStream()) {
        System.out.print(new String(answer.readAllBytes(), StandardCharsets.UTF_8));
      }
    }
    if (request || List.of(args).contains("--exit")) {
      System.exit(SpringApplication.exit(context));
    }
  }
}
