package programs.hosts;

import java.io.IOException;
import java.io.UncheckedIOException;

/** Stays inside a block until its input ends, with a second thread waiting to get in. */
public class AttachTarget {
  public static void main(String[] args) {
    Workload workload = new Workload();
    Thread second = new Thread(() -> workload.inBlock(() -> System.out.println("second")));
    workload.inBlock(
        () -> {
          second.start();
          System.out.println("holding");
          try {
            System.in.readAllBytes();
          } catch (IOException failure) {
            throw new UncheckedIOException(failure);
          }
          System.out.println("leaving");
        });
    Workload.join(second);
    System.out.print(workload.get());
  }
}
