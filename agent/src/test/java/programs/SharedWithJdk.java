package programs;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Vector;

/** Client-side locking: a block in the application must exclude the JDK's own methods. */
public class SharedWithJdk {
  public static void main(String[] args) throws Exception {
    System.out.println(intrusions(new Vector<>()));
    System.out.println(intrusions(Collections.synchronizedList(new ArrayList<>())));
  }

  static int intrusions(List<Integer> list) throws Exception {
    int intrusions = 0;
    for (int round = 0; round < 5; round++) {
      Thread writer;
      synchronized (list) {
        int before = list.size();
        writer = Threads.start(() -> list.add(1));
        Thread.sleep(20);
        if (list.size() != before) {
          intrusions++;
        }
      }
      writer.join();
    }
    return intrusions;
  }
}
