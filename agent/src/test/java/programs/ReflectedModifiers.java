package programs;

import java.lang.invoke.MethodHandles;
import java.lang.reflect.Method;
import java.util.stream.Stream;
import org.springframework.aop.MethodBeforeAdvice;
import org.springframework.aop.aspectj.AspectJExpressionPointcutAdvisor;
import org.springframework.aop.framework.ProxyFactory;

/** Reflection shows the synchronized flag as compiled, and a pointcut of Spring's finds it. */
public final class ReflectedModifiers {
  /** Has methods with the flag and without. */
  public static class Account {
    private long balance;

    public synchronized void deposit(long amount) {
      balance += amount;
    }

    static synchronized void audit() {
      System.out.println("audit");
    }

    public long peek() {
      return balance;
    }
  }

  public static void main(String[] args) throws Throwable {
    Stream.of(Account.class.getDeclaredMethods())
        .map(Method::toString)
        .sorted()
        .forEach(System.out::println);
    Account account = new Account();
    MethodHandles.lookup()
        .unreflect(Account.class.getMethod("deposit", long.class))
        .invoke(account, 3L);

    AspectJExpressionPointcutAdvisor advisor = new AspectJExpressionPointcutAdvisor();
    advisor.setExpression("execution(synchronized * *(..))");
    advisor.setAdvice(
        (MethodBeforeAdvice)
            (method, arguments, target) -> System.out.println("advised " + method.getName()));
    ProxyFactory proxies = new ProxyFactory(account);
    proxies.addAdvisor(advisor);
    Account advised = (Account) proxies.getProxy();
    advised.deposit(4);
    System.out.println(advised.peek());
  }
}
