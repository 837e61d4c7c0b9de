package programs;

/** With {@code stall=1s}, the last wait far longer than that, and still keep their places. */
public class LongQueueKeepsMoving {
  public static void main(String[] args) throws Exception {
    OrderBehindWaitingHolder.check(8, () -> {}, () -> Thread.sleep(250));
  }
}
