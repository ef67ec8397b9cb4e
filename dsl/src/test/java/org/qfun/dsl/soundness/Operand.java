package org.qfun.dsl.soundness;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;
import org.qfun.dsl.soundness.Formal.Diagram;
import org.qfun.dsl.soundness.Formal.Leg;

/**
 * A number, an operator or an element at one point. Site 0 is an operator's, site i is the
 * unassigned copy i, and site 100 s + i is copy i of the state whose character is s.
 *
 * @param states the characters of those that the syntax names, in the order of declaration
 * @param copies how many of each an element has: 0 if unassigned, and -1 if of several layouts
 * @param loose whether unassigned copies went into it
 */
record Operand(Sort sort, Tensor tensor, String states, int copies, boolean loose) {
  enum Sort {
    SCALAR,
    OPERATOR,
    EXPLICIT,
    SYMMETRIC
  }

  static Operand of(Tensor tensor) {
    return new Operand(tensor instanceof Num ? Sort.SCALAR : Sort.OPERATOR, tensor, "", 0, false);
  }

  static Operand of(long whole) {
    return of(Num.of(whole));
  }

  static Operand unassigned(Tensor tensor) {
    return new Operand(Sort.EXPLICIT, tensor, "", 0, true);
  }

  Operand with(Tensor other) {
    return new Operand(sort, other, states, copies, loose);
  }

  Operand as(Sort other, int n) {
    return new Operand(other, tensor, states, states.isEmpty() ? 0 : n, false);
  }

  private boolean isUnassigned() {
    return sort == Sort.EXPLICIT && copies == 0;
  }

  Num number() {
    Map<Diagram, Num> terms = Formal.of(tensor).terms();
    Gap.unless(terms.size() == 1 && terms.containsKey(Diagram.ONE), "no number");
    return terms.get(Diagram.ONE);
  }

  Operand plus(Operand other) {
    return combine(other, Tensor::plus);
  }

  Operand times(Operand other) {
    return combine(other, Tensor::times);
  }

  Operand minus(Operand other) {
    return plus(other.times(of(-1)));
  }

  Operand combine(Operand other, BinaryOperator<Tensor> operation) {
    Gap.unless(
        Math.min(copies, other.copies) >= 0 || !(isUnassigned() || other.isUnassigned()),
        "unassigned copies meet two layouts");
    Operand x = on(other.states, other.copies);
    Operand y = other.on(states, copies);
    Sort result = sort.compareTo(other.sort) > 0 ? sort : other.sort;
    String all = union(x.states, y.states);
    int n = x.copies == 0 ? y.copies : x.copies;
    if (x.copies != 0 && y.copies != 0 && result == Sort.SYMMETRIC) {
      Gap.unless(x.copies == y.copies, "a fixed n meets another");
    } else if (x.copies != 0 && y.copies != 0) {
      boolean alike = x.states.equals(y.states) && (x.copies == y.copies || all.length() == 1);
      n = alike ? n : -1;
    }
    return new Operand(result, operation.apply(x.tensor, y.tensor), all, n, loose || other.loose);
  }

  private static String union(String a, String b) {
    StringBuilder all = new StringBuilder();
    (a + b).chars().distinct().sorted().forEach(all::appendCodePoint);
    return all.toString();
  }

  /** With its unassigned copies numbered through n of each of these states. */
  Operand on(String layout, int n) {
    if (!isUnassigned() || n <= 0) {
      return this;
    }
    int each = layout.length() == 1 ? 99 : n;
    Gap.unless(tensor.sites().stream().allMatch(i -> i <= each * layout.length()), "no such copy");
    Tensor placed = tensor.rename(i -> 100 * layout.charAt((i - 1) / each) + (i - 1) % each + 1);
    return new Operand(sort, placed, layout, n, loose);
  }

  Operand mean(String state, Point p) {
    Operand x = loose ? on(state, 1) : this;
    Tensor rest = x.tensor;
    for (int site : x.tensor.sites()) {
      rest = rest.times(p.word(Character.toString(site / 100), site)).close(site);
    }
    return x.with(rest).as(Sort.SCALAR, 0);
  }

  /** The average over all relabellings, of an element that touches at most n copies of a state. */
  Operand averaged(Point p) {
    List<Integer> sites = tensor.sites().stream().sorted().toList();
    Tensor sum =
        tensor.rename(
            s -> s / 100 * 100 + (int) sites.stream().filter(t -> t <= s && t > s - 50).count());
    for (int state : sites.stream().map(s -> s / 100 * 100).distinct().toList()) {
      sum = average(sum, state + 1, p.copiesAt(state));
    }
    return with(sum.times(Num.ONE.marked(p.n().marks()))).as(Sort.SYMMETRIC, p.copies());
  }

  /** Each permutation is one of all sites but the last, and then a swap with the last or none. */
  private static Tensor average(Tensor x, int first, int count) {
    if (count <= 1) {
      return x;
    }
    Tensor fewer = average(x, first, count - 1);
    int last = first + count - 1;
    return IntStream.rangeClosed(first, last)
        .mapToObj(j -> fewer.rename(s -> s == j ? last : s == last ? j : s))
        .reduce(Tensor::plus)
        .orElseThrow()
        .times(Num.of(count).inverse());
  }

  /** The most copies of one state that a tensor touches. */
  static int degree(Tensor x) {
    List<Integer> states = x.sites().stream().map(s -> s / 100).toList();
    return states.stream().mapToInt(s -> Collections.frequency(states, s)).max().orElse(0);
  }

  /** The estimator of this formal functional, on all n copies or else on disjoint blocks. */
  Operand estimator(Point p, boolean inBlocks) {
    Map<Tensor, Num> types = new LinkedHashMap<>();
    int n = p.copies();
    boolean cancelled = false;
    for (Map.Entry<Diagram, Num> term : p.collect(this).entrySet()) {
      Diagram type = permutation(term.getKey().traces());
      if (type.legs().keySet().stream().allMatch(site -> site % 100 <= p.copiesAt(site))) {
        types.put(p.of(type), term.getValue());
      } else if (term.getValue().isZero()) {
        cancelled = true;
      } else {
        throw Gap.absent(
            p.counts().values().stream().reduce(p.n(), Num::plus),
            "an estimator needs more copies");
      }
    }
    Gap.unless(!cancelled, "only a term that is 0 needs more copies");
    Tensor sum = Num.ZERO;
    for (Map.Entry<Tensor, Num> type : types.entrySet()) {
      int k = inBlocks ? Math.max(1, degree(type.getKey())) : n;
      Tensor shifted = type.getKey();
      // T_k has a shift and its adjoint on a block. The grammar keeps to traces that are real.
      Tensor block =
          inBlocks
              ? shifted.plus(shifted.dag()).times(Num.of(2).inverse())
              : with(shifted).averaged(p).tensor;
      Num share = type.getValue().times(Num.of(n / k).inverse());
      for (int start = 0; start + k <= n; start += k) {
        int shift = start;
        sum = sum.plus(block.rename(s -> s + shift).times(share));
      }
    }
    return with(sum).as(inBlocks ? Sort.EXPLICIT : Sort.SYMMETRIC, n);
  }

  /** A weighted permutation whose mean is a product of traces, each of which starts at a state. */
  private static Diagram permutation(List<String> traces) {
    Map<Integer, Leg> legs = new HashMap<>();
    Map<Character, Integer> taken = new HashMap<>();
    for (String trace : traces) {
      String[] parts = trace.split("(?=[A-Z])", -1);
      List<Integer> sites = new ArrayList<>();
      for (String part : parts) {
        sites.add(100 * part.charAt(0) + taken.merge(part.charAt(0), 1, Integer::sum));
      }
      for (int i = 0; i < parts.length; i++) {
        legs.put(sites.get(i), new Leg(sites.get((i + 1) % parts.length), parts[i].substring(1)));
      }
    }
    return new Diagram(legs, List.of());
  }
}
