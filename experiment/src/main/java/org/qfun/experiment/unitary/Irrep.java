package org.qfun.experiment.unitary;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Cancellation;
import org.qfun.experiment.tableau.Shape;

/**
 * An irreducible representation of U(d) in its Gelfand-Tsetlin basis. It keeps the blocks of the
 * rotations that it has met, and is for one thread.
 */
public final class Irrep {
  private final int d;
  private final List<GelfandPattern> basis;
  private final Map<GelfandPattern, Integer> index = new HashMap<>();
  private final Map<Integer, List<int[]>> blocksByLetter = new HashMap<>();
  private final Map<BlockKind, double[][]> rotations = new HashMap<>();

  /** A block's matrix depends only on the levels on either side, up to a common shift. */
  private record BlockKind(GivensRotation rotation, List<Integer> neighbours) {}

  /** The representation with this highest weight, which has at most d rows. */
  public Irrep(Shape shape, int d) {
    this.d = d;
    this.basis = GelfandPattern.all(shape, d);
    basis.forEach(pattern -> index.put(pattern, index.size()));
  }

  public List<GelfandPattern> basis() {
    return basis;
  }

  /** The indices of the basis vectors, grouped by how often each letter occurs. */
  public List<int[]> weightSpaces() {
    return group(pattern -> IntStream.range(0, d).map(pattern::weight).boxed().toList());
  }

  /** The images of distinct basis vectors, scaled to these lengths, under a factored unitary. */
  public Amplitudes rotate(
      List<GivensRotation> unitary, List<GelfandPattern> starts, double[] lengths) {
    int[] indices =
        starts.stream().mapToInt(start -> Objects.requireNonNull(index.get(start))).toArray();
    Amplitudes vectors = new Amplitudes(basis.size(), indices, lengths);
    for (GivensRotation rotation : unitary) {
      Cancellation.check();
      for (int[] block : blocksByLetter.computeIfAbsent(rotation.letter(), this::blocks)) {
        if (!vectors.isZeroOn(block)) {
          rotate(vectors, block, rotation);
        }
      }
    }
    return vectors;
  }

  private void rotate(Amplitudes vectors, int[] block, GivensRotation rotation) {
    if (block.length > 1) {
      vectors.apply(block, matrix(block, rotation));
    }
    for (int member : block) {
      double phase = rotation.phase() * basis.get(member).weight(rotation.letter());
      if (phase != 0) {
        vectors.turn(member, Math.cos(phase), Math.sin(phase));
      }
    }
  }

  /**
   * The sets that a rotation of this letter and the next mixes, less those that it leaves alone.
   */
  private List<int[]> blocks(int letter) {
    return group(pattern -> pattern.without(letter + 1)).stream()
        .filter(block -> block.length > 1 || basis.get(block[0]).weight(letter) > 0)
        .toList();
  }

  private double[][] matrix(int[] block, GivensRotation rotation) {
    GelfandPattern any = basis.get(block[0]);
    int below = rotation.letter();
    int shift = any.at(below + 2, below + 1);
    List<Integer> neighbours = new ArrayList<>();
    for (int level : new int[] {below, below + 2}) {
      for (int row = 0; row < any.rows(level); row++) {
        neighbours.add(any.at(level, row) - shift);
      }
    }
    return rotations.computeIfAbsent(
        new BlockKind(rotation, neighbours),
        kind -> RotationBlock.of(IntStream.of(block).mapToObj(basis::get).toList(), rotation));
  }

  private List<int[]> group(Function<GelfandPattern, Object> key) {
    Map<Object, IntStream.Builder> groups = new LinkedHashMap<>();
    for (int i = 0; i < basis.size(); i++) {
      groups.computeIfAbsent(key.apply(basis.get(i)), k -> IntStream.builder()).add(i);
    }
    return groups.values().stream().map(members -> members.build().toArray()).toList();
  }
}
