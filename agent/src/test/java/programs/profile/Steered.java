package programs.profile;

import java.io.BufferedReader;
import java.io.InputStreamReader;
import java.nio.file.Files;
import java.nio.file.Path;
import jdk.jfr.Event;
import jdk.jfr.Name;
import jdk.jfr.Recording;

/** Does what each line of its input says, and answers "done N". It ends with its input. */
public class Steered {
  public static final int WAITS = 50;

  @Name("programs.Filler")
  static final class Filler extends Event {
    String text;
  }

  public static void main(String[] args) throws Exception {
    BufferedReader input = new BufferedReader(new InputStreamReader(System.in));
    int done = 0;
    for (String line = input.readLine(); line != null; line = input.readLine()) {
      switch (line) {
        case "wait" -> new Contested().contend(WAITS, 100_000);
        case "throw" ->
            System.out.println(new Error("hunter6", new Exception("hunter7")).getCause() != null);
        case "read" -> Files.readAllBytes(Path.of("r.jfr"));
        case "fill" -> fill();
        case "disable" -> {
          Recording other = new Recording();
          other.disable("queuelock.SiteStatistics");
          other.start();
        }
        case "exhaust" -> System.out.println(new long[Integer.MAX_VALUE - 16].length);
        default -> throw new IllegalArgumentException(line);
      }
      System.out.println("done " + ++done);
    }
  }

  /** Writes about 5 MB in four seconds. */
  private static void fill() throws InterruptedException {
    for (int i = 0; i < 1_000; i++) {
      Filler filler = new Filler();
      filler.text = "x".repeat(5_000) + i;
      filler.commit();
      Thread.sleep(4);
    }
  }
}
