package io.queuelock.examples.bench.workload;

import io.queuelock.examples.bench.workload.library.CommonsPool;
import io.queuelock.examples.bench.workload.library.Derby;
import io.queuelock.examples.bench.workload.library.Log4j;
import java.sql.SQLException;
import java.util.concurrent.Callable;

/** What the threads of a benchmark do, over and over. */
public enum Workload {
  MONITOR,
  REENTERED_MONITOR,
  NESTED_MONITORS,
  STRIPED_MONITORS,
  MONITOR_AND_WORK_OUTSIDE,
  WRAPPED_MAP,
  WAIT_AND_NOTIFY,
  LOCK,
  FAIR_LOCK,

  FAIR_READ_WRITE,
  FAIR_PERMITS,
  DERBY,
  POOL,
  FAIR_POOL,
  LOG4J;

  /** One step of a thread. */
  public interface Operation {
    void run() throws Exception;
  }

  /** Makes what the threads share, and returns a source of each thread's operation. */
  Callable<Operation> setUp() throws SQLException {
    return switch (this) {
      case MONITOR -> shared(Sections.one(Kind.MONITOR, 0));
      case REENTERED_MONITOR -> shared(Sections.reentered());
      case NESTED_MONITORS -> shared(Sections.nested());
      case STRIPED_MONITORS -> shared(Sections.striped());
      case MONITOR_AND_WORK_OUTSIDE -> shared(Sections.one(Kind.MONITOR, 100));
      case WRAPPED_MAP -> shared(Sections.wrappedMap());
      case WAIT_AND_NOTIFY -> shared(Buffer.keptFull()::take);
      case LOCK -> shared(Sections.one(Kind.LOCK, 0));
      case FAIR_LOCK -> shared(Sections.one(Kind.FAIR_LOCK, 0));

      case FAIR_READ_WRITE -> shared(Sections.fairReadWrite());
      case FAIR_PERMITS -> shared(Sections.fairPermits());
      case DERBY -> {
        Derby derby = new Derby();
        yield () -> derby.connect()::call;
      }
      case POOL, FAIR_POOL -> shared(new CommonsPool(this == FAIR_POOL)::borrowAndReturn);
      case LOG4J -> shared(new Log4j()::info);
    };
  }

  private static Callable<Operation> shared(Operation operation) {
    return () -> operation;
  }
}
