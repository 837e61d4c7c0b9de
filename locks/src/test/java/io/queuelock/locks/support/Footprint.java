package io.queuelock.locks.support;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReferenceArray;

/** Counts the library's objects that a lock keeps alive, without straying into its threads. */
public final class Footprint {
  private Footprint() {}

  /** No thread may be changing the lock meanwhile. */
  public static int objectsBehind(Object root) throws IllegalAccessException {
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<Object> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      Object object = pending.pop();
      if (seen.add(object)) {
        referentsOf(object).stream().filter(referent -> referent != null).forEach(pending::push);
      }
    }
    return seen.size();
  }

  private static List<Object> referentsOf(Object object) throws IllegalAccessException {
    List<Object> referents = new ArrayList<>();
    if (object instanceof Object[] array) {
      referents.addAll(Arrays.asList(array));
    } else if (object instanceof Collection<?> collection) {
      referents.addAll(collection);
    } else if (object instanceof AtomicReferenceArray<?> array) {
      for (int index = 0; index < array.length(); index++) {
        referents.add(array.get(index));
      }
    }
    for (Class<?> type = object.getClass();
        type != null && type.getName().startsWith("io.queuelock.");
        type = type.getSuperclass()) {
      for (Field field : type.getDeclaredFields()) {
        if (!field.getType().isPrimitive() && !Modifier.isStatic(field.getModifiers())) {
          field.setAccessible(true);
          referents.add(field.get(object));
        }
      }
    }
    return referents;
  }
}
