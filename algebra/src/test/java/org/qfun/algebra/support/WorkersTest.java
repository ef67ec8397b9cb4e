package org.qfun.algebra.support;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatCode;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CyclicBarrier;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;

class WorkersTest {
  @Test
  void givesTheSameNumbersOnAnyNumberOfThreads() {
    IntFunction<Long> task = i -> new SplittableRandom(i).nextLong();
    List<Double> heard = new ArrayList<>();
    assertThat(new Workers(5, heard::add).map(3_000, task))
        .isEqualTo(Workers.SERIAL.map(3_000, task))
        .doesNotHaveDuplicates();
    assertThat(heard).isSorted().endsWith(1.0);
  }

  @Test
  void everyThreadKeepsTheCallersLimits() {
    CyclicBarrier both = new CyclicBarrier(2);
    IntFunction<Long> task =
        i -> {
          assertThatCode(both::await).doesNotThrowAnyException();
          return Limit.PRODUCT.value();
        };
    Workers two = new Workers(2, done -> {});
    assertThat(Limit.with(Map.of(Limit.PRODUCT, 7L), () -> two.map(2, task))).containsOnly(7L);
  }

  @Test
  void passesOnATasksFailure() {
    IntFunction<Integer> task =
        i -> {
          if (i == 77) {
            throw new QfunException("task 77");
          }
          return i;
        };
    assertThatThrownBy(() -> new Workers(3, done -> {}).map(100, task)).hasMessage("task 77");
  }

  @Test
  void stopsEndlessTasksWhenTheCallerIsInterrupted() {
    Thread caller = Thread.currentThread();
    IntFunction<Integer> endless =
        i -> {
          caller.interrupt();
          while (true) {
            Cancellation.check();
          }
        };
    assertThatThrownBy(() -> new Workers(3, done -> {}).map(100, endless))
        .isInstanceOf(CancellationException.class);
    assertThat(Thread.interrupted()).isTrue();
  }
}
