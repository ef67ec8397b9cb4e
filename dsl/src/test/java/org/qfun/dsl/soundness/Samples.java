package org.qfun.dsl.soundness;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

/** Values for letters and parameters, with many special ones among them. */
final class Samples {
  private static final Map<String, List<Tensor>> POOLS = new ConcurrentHashMap<>();

  private Samples() {}

  static Tensor of(String kind, int d, Random random) {
    List<Tensor> pool =
        POOLS.computeIfAbsent(
            kind + d,
            key -> {
              Random seeded = new Random(d);
              return Stream.generate(() -> draw(kind, d, seeded)).limit(200).toList();
            });
    return pool.get(random.nextInt(pool.size()));
  }

  private static Tensor draw(String kind, int d, Random random) {
    if (kind.equals("param")) {
      Num scale = Num.of(random.nextInt(3) == 0 ? 3 : 1).inverse();
      return whole(random.nextInt(3) == 0 ? 0 : random.nextInt(9) - 4).times(scale);
    }
    Dense g =
        Dense.of(
            d,
            (i, j) -> whole(random.nextInt(5) - 2).plus(Num.I.times(whole(random.nextInt(3) - 1))));
    // The corner keeps the vector from being 0.
    Dense vector = Dense.of(d, (i, j) -> j > 0 ? whole(0) : i == 0 ? whole(1) : g.rows()[i][0]);
    Dense pure = density(vector);
    if (kind.equals("state")) {
      return switch (random.nextInt(7)) {
        case 0, 1 -> pure;
        // These commute with each other, and are not all pure or maximally mixed.
        case 3 -> density(Dense.of(d, (i, j) -> whole(i == j ? 1 + random.nextInt(3) : 0)));
        case 2 -> density(Dense.of(d, (i, j) -> whole(i == j ? 1 : 0)));
        default -> density(g.plus(whole(3)));
      };
    }
    return switch (random.nextInt(8)) {
      case 0 -> pure;
      case 1 -> pure.times(whole(2)).plus(whole(-1));
      case 2, 3 -> Dense.of(d, (i, j) -> whole(i == j ? random.nextInt(3) - 1 : 0));
      case 4 -> Dense.of(d, (i, j) -> whole(i + j == d - 1 ? 1 : 0));
      default -> g.plus(g.dag());
    };
  }

  private static Dense density(Dense g) {
    Dense square = g.times(g.dag());
    return square.times(((Num) square.close(0)).inverse());
  }

  private static Num whole(int value) {
    return Num.of(value).marked(Num.FREE);
  }
}
