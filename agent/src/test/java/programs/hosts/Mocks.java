package programs.hosts;

import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.mockingDetails;
import static org.mockito.Mockito.spy;
import static org.mockito.Mockito.verify;
import static org.mockito.Mockito.when;

import java.util.concurrent.locks.ReentrantLock;

/** Inline mocks and spies, which change the very classes that real instances use. */
public class Mocks {
  public static final class Account {
    public synchronized boolean holdsMonitor() {
      return Thread.holdsLock(this);
    }
  }

  public static void main(String[] args) {
    Workload older = new Workload();

    Account mocked = mock(Account.class);
    System.out.println("mock: " + mocked.holdsMonitor());
    verify(mocked).holdsMonitor();
    System.out.println("spy: " + spy(new Account()).holdsMonitor());

    ReentrantLock mockedLock = mock(ReentrantLock.class);
    when(mockedLock.getHoldCount()).thenReturn(42);
    mockedLock.unlock();
    verify(mockedLock).unlock();
    System.out.println("mock lock: " + mockedLock.getHoldCount() + " " + mockedLock.tryLock());

    ReentrantLock spiedLock = spy(new ReentrantLock());
    spiedLock.lock();
    System.out.println("spy lock: " + spiedLock.getHoldCount());
    spiedLock.unlock();
    System.out.println("calls seen: " + mockingDetails(spiedLock).getInvocations().size());

    System.out.print(spy(new Workload()).get());
    System.out.print(older.get());
    System.out.print(new Workload().get());

    when(mocked.holdsMonitor()).thenAnswer(call -> Thread.holdsLock(mocked));
    System.out.println("answer holds the monitor: " + mocked.holdsMonitor());
  }
}
