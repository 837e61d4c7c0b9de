package programs;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Input;
import com.esotericsoftware.kryo.io.Output;
import java.util.Arrays;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.IntStream;
import org.ehcache.Cache;
import org.ehcache.CacheManager;
import org.ehcache.config.builders.CacheConfigurationBuilder;
import org.ehcache.config.builders.CacheManagerBuilder;
import org.ehcache.config.builders.ResourcePoolsBuilder;
import org.ehcache.config.units.MemoryUnit;

/**
 * Serializers, and caches that weigh their values, find only the JDK's classes in a contended lock.
 */
public final class LockIsUntouched {
  /** A value of a cache. */
  public static final class Account {
    final ReentrantLock lock = new ReentrantLock();
  }

  public static void main(String[] args) throws Exception {
    Account account = new Account();
    Threads.parallel(
        4,
        index -> {
          account.lock.lock();
          Thread.sleep(20);
          account.lock.unlock();
        });

    try (CacheManager caches =
        CacheManagerBuilder.newCacheManagerBuilder()
            .withDefaultSizeOfMaxObjectGraph(100)
            .build(true)) {
      Cache<Integer, Account> cache =
          caches.createCache(
              "accounts",
              CacheConfigurationBuilder.newCacheConfigurationBuilder(
                  Integer.class,
                  Account.class,
                  ResourcePoolsBuilder.newResourcePoolsBuilder().heap(1, MemoryUnit.MB)));
      IntStream.range(0, 200).forEach(key -> cache.put(key, key == 0 ? account : new Account()));
      System.out.println(
          "Ehcache kept " + IntStream.range(0, 200).filter(cache::containsKey).count());
    }

    // Kryo refuses every class that is not registered.
    Kryo kryo = new Kryo();
    kryo.register(Account.class);
    kryo.register(ReentrantLock.class);
    kryo.register(Class.forName(ReentrantLock.class.getName() + "$NonfairSync"));
    Output bytes = new Output(100);
    kryo.writeObject(bytes, account);
    System.out.println("Kryo wrote " + Arrays.toString(bytes.toBytes()));
    System.out.println(kryo.readObject(new Input(bytes.toBytes()), Account.class).lock.tryLock());
  }
}
