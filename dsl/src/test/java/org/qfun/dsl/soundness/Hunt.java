package org.qfun.dsl.soundness;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.qfun.algebra.support.QfunException;

/** Runs generated scripts on all cores, and keeps what came of them. */
final class Hunt {
  private record Fault(String kind, String script) {}

  private static final long SEED = Long.getLong("seed", 2505);

  /** Scripts share their declarations, which cost as much as a claim. */
  private static final int BATCH = 20;

  private final Map<String, Integer> counts = new ConcurrentSkipListMap<>();
  private final Queue<Fault> faults = new ConcurrentLinkedQueue<>();

  /** The size of a run: {@code -Dscripts}, or else what is quick. */
  static int scripts() {
    return Integer.getInteger("scripts", 2000);
  }

  /**
   * Takes a step so many times, then prints a summary and writes all faults to target/NAME.qfun.
   */
  void run(String name, int times, BiConsumer<Qfun, Generator> step) throws IOException {
    long start = System.nanoTime();
    // Each batch has its own seed, so the scripts do not depend on the threads.
    long[] seeds = new SplittableRandom(SEED).longs((times + BATCH - 1) / BATCH).toArray();
    IntStream.range(0, seeds.length)
        .parallel()
        .forEach(i -> batch(new Random(seeds[i]), Math.min(BATCH, times - i * BATCH), step));
    double seconds = (System.nanoTime() - start) / 1e9;
    System.out.printf(
        "%s: %d draws with seed %d in %.0f s, %s, %d faults%n",
        name, times, SEED, seconds, counts, faults.size());
    Files.writeString(Path.of("target", name + ".qfun"), shortestFaults(Integer.MAX_VALUE));
  }

  private void batch(Random random, int times, BiConsumer<Qfun, Generator> step) {
    Qfun qfun = declare(new Generator(random, text -> text));
    Generator generator = new Generator(random, qfun::show);
    for (int i = 0; i < times; i++) {
      try {
        step.accept(qfun, generator);
      } catch (Qfun.Crash crash) {
        report("UNCAUGHT " + crash.getCause().getClass().getName(), crash.getMessage());
      }
    }
  }

  private static Qfun declare(Generator generator) {
    try {
      return new Qfun(Path.of(""), generator.text('d'));
    } catch (QfunException matrixBreaksAssumption) {
      return declare(generator);
    }
  }

  void count(String outcome) {
    counts.merge(outcome, 1, Integer::sum);
  }

  int total(String outcome) {
    return counts.getOrDefault(outcome, 0);
  }

  void report(String kind, String script) {
    faults.add(new Fault(kind, script));
  }

  /** So many faults of each kind, one script to a line; empty if there are none. */
  String shortestFaults(int most) {
    Map<String, List<Fault>> kinds =
        faults.stream().collect(groupingBy(Fault::kind, TreeMap::new, toList()));
    StringBuilder text = new StringBuilder();
    kinds.forEach(
        (kind, all) -> {
          text.append("\n# " + kind + ": " + all.size() + "\n");
          all.stream()
              .map(Fault::script)
              .distinct()
              .sorted(Comparator.comparing(String::length).thenComparing(String::compareTo))
              .limit(most)
              .forEach(script -> text.append(script).append('\n'));
        });
    return text.toString();
  }
}
