package io.queuelock.locks.support;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import java.util.Arrays;
import java.util.stream.Stream;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.ArgumentsProvider;
import org.junit.jupiter.params.provider.ArgumentsSource;
import org.junit.jupiter.params.support.ParameterDeclarations;

/**
 * Runs a test, under a time limit, for every algorithm, handoff and wait policy. It also runs on
 * the JDK's fair and unfair locks, which shows that what it expects is their behaviour.
 */
@Target(ElementType.METHOD)
@Retention(RetentionPolicy.RUNTIME)
@ParameterizedTest(name = "{0}")
@ArgumentsSource(ForLocks.Recipes.class)
@ExtendWith(TimeLimit.class)
public @interface ForLocks {
  /** Keeps only the locks that have all these traits. */
  Locks[] value() default {};

  /** Supplies the chosen recipes. */
  final class Recipes implements ArgumentsProvider {
    @Override
    public Stream<Arguments> provideArguments(
        ParameterDeclarations parameters, ExtensionContext context) {
      Locks[] traits = context.getRequiredTestMethod().getAnnotation(ForLocks.class).value();
      return Recipe.all().stream()
          .filter(recipe -> Arrays.stream(traits).allMatch(trait -> trait.includes(recipe)))
          .map(Arguments::of);
    }
  }
}
