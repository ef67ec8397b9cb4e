package org.qfun.verifier.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;
import org.qfun.verifier.family.Refusal;
import org.qfun.verifier.kernel.Rule;

/** The squares that could make up a polynomial: all whose degree is not much above its own. */
final class Candidates {
  private static final int MOST_WORDS = 14;
  private static final int MOST_IN_A_BASIS = 20;
  private static final int MOST_FACTORS = 150;
  private static final int MOST_ENTRIES = 12_000;

  private final Function<Term, Functional> form;
  private final Degree limit;
  private final List<Item> letters = new ArrayList<>();
  private final List<Item> positives = new ArrayList<>(List.of(Item.ONE));
  private final List<Item> reals = new ArrayList<>();
  private final List<Item> sizes = new ArrayList<>();
  private final boolean complex;
  private final Map<Term, Functional> known = new HashMap<>();

  /** A term with its degree. */
  record Item(Term term, Degree degree) {
    static final Item ONE = of(Terms.ONE);

    static Item of(Term term) {
      return new Item(term, Degree.of(term));
    }

    Item times(Item other) {
      return new Item(Polynomials.product(term, other.term), degree.plus(other.degree));
    }
  }

  /** A positive form on a space of operators, elements or scalars. */
  private record Kind(
      Degree degree,
      List<Item> vectors,
      BinaryOperator<Term> product,
      UnaryOperator<Term> square) {}

  /** Takes its letters and traces from the outline of the polynomial and of the known facts. */
  Candidates(Function<Term, Functional> form, Term outline, Term spare) {
    this.form = term -> known.computeIfAbsent(term, form);
    List<Term> parts = outline.parts();
    List<Term> indices =
        parts.stream()
            .filter(Term.Index.class::isInstance)
            .map(k -> Terms.difference(k, Terms.ONE))
            .toList();
    Degree degree = Degree.of(outline);
    for (Term part : parts) {
      if (part instanceof Term.Symbol symbol && symbol.letter().isState()) {
        // A state's trace is 1, so a square can hold one more of it than its form does.
        degree = degree.plus(Degree.of(part));
        boolean symbolic =
            parts.stream()
                .anyMatch(
                    x ->
                        x.is(Operation.POWER)
                            && x.argument(0).equals(part)
                            && x.has(Term.Feature.INDEX));
        addState(part, symbolic ? indices : List.of());
      } else if (part instanceof Term.Symbol) {
        addObservable(part, parts.contains(Terms.norm(part)));
      } else if (part instanceof Term.Parameter
          || part.equals(Terms.N)
          || part instanceof Term.Index) {
        reals.add(Item.of(part));
      } else if (part.is(Operation.TR) || part.is(Operation.NORM)) {
        boolean real = this.form.apply(Terms.im(part)).isZero();
        (real ? List.of(part) : List.of(Terms.re(part), Terms.im(part)))
            .forEach(x -> reals.add(Item.of(x)));
        if (part.is(Operation.NORM) || part.equals(Terms.tr(Terms.ONE))) {
          sizes.add(Item.of(part.is(Operation.NORM) ? part : Terms.difference(part, Terms.ONE)));
        }
      }
    }
    Stream.concat(indices.stream(), Stream.of(spare))
        .map(x -> new Item(x, Degree.of(x.argument(0))))
        .forEach(sizes::add);
    this.complex =
        parts.stream().anyMatch(x -> x instanceof Term.Constant c && !c.value().isReal());
    this.limit = degree;
  }

  private void addState(Term rho, List<Term> exponents) {
    Term rest = Terms.difference(Terms.ONE, rho);
    letters.add(Item.of(rho));
    Stream.of(rho, rest, Terms.product(rho, rest)).map(Item::of).forEach(positives::add);
    for (Term exponent : exponents) {
      Term power = Terms.power(rho, exponent);
      letters.add(Item.of(power));
      Stream.of(
              power,
              Terms.product(power, rho),
              Terms.difference(Terms.ONE, power),
              Terms.product(power, rest),
              Terms.product(power, rho, rest))
          .map(Item::of)
          .forEach(positives::add);
    }
  }

  private void addObservable(Term o, boolean bounded) {
    letters.add(Item.of(o));
    Term below = Terms.difference(Terms.norm(o), o);
    Term above = Terms.sum(Terms.norm(o), o);
    Stream.of(below, above, Terms.product(below, above))
        .filter(x -> bounded)
        .map(Item::of)
        .forEach(positives::add);
  }

  /** The products of some items, in any order or in one, whose squares or selves fit the limit. */
  private List<Item> products(List<Item> factors, boolean ordered, int power, int most) {
    List<Item> all = new ArrayList<>(List.of(Item.ONE));
    List<Integer> last = new ArrayList<>(List.of(0));
    for (int i = 0; i < all.size(); i++) {
      for (int j = ordered ? 0 : last.get(i); j < factors.size() && all.size() < most; j++) {
        Item next = all.get(i).times(factors.get(j));
        if (factors.get(j).degree().total() > 0 && next.degree().times(power).fits(limit)) {
          all.add(next);
          last.add(j);
        }
      }
    }
    return all;
  }

  /**
   * Instances of the Cauchy–Schwarz inequality, for short words and for letters less their means.
   */
  List<Rule.InnerProduct> innerProducts() {
    List<Rule.InnerProduct> all = new ArrayList<>();
    List<Item> words = products(letters, true, 2, 8);
    for (Item p : powers()) {
      for (int i = 0; i < words.size(); i++) {
        for (int j = 0; j < i; j++) {
          Term a = words.get(i).term();
          Term b = words.get(j).term();
          Degree degree = words.get(i).times(words.get(j)).times(p).degree().times(2);
          if (degree.fits(limit)) {
            all.add(new Rule.InnerProduct(a, b, p.term(), Terms.ONE));
          }
          if (degree.fits(limit) && j > 0 && !p.equals(Item.ONE)) {
            all.add(
                new Rule.InnerProduct(
                    centred(a, p.term()), centred(b, p.term()), p.term(), Terms.ONE));
          }
        }
      }
    }
    return all;
  }

  /** The operator 1, and the plain powers of states. */
  private List<Item> powers() {
    return positives.stream()
        .filter(
            x ->
                x.term().parts().stream()
                    .noneMatch(part -> part.is(Operation.SUM) && part.sort() == Sort.OPERATOR))
        .toList();
  }

  /** Instances of the positivity of the antisymmetrizer, for states and the squares of letters. */
  List<Rule.Antisymmetric> antisymmetric() {
    List<Item> factors = new ArrayList<>(powers().subList(1, powers().size()));
    letters.stream()
        .filter(x -> x.term() instanceof Term.Symbol)
        .forEach(x -> factors.add(Item.of(Terms.power(x.term(), 2))));
    List<Rule.Antisymmetric> all = new ArrayList<>();
    List<List<Item>> lists = new ArrayList<>(List.of(List.of()));
    for (int i = 0; i < lists.size() && lists.size() < MOST_IN_A_BASIS * 2; i++) {
      List<Item> list = lists.get(i);
      for (Item next :
          factors.subList(
              list.isEmpty() ? 0 : factors.indexOf(list.get(list.size() - 1)), factors.size())) {
        List<Item> longer = Stream.concat(list.stream(), Stream.of(next)).toList();
        if (longer.size() <= 4
            && longer.stream().reduce(Item.ONE, Item::times).degree().fits(limit)) {
          lists.add(longer);
          all.add(new Rule.Antisymmetric(longer.stream().map(Item::term).toList()));
        }
      }
    }
    all.removeIf(rule -> rule.data().size() < 2);
    return all;
  }

  private static Term centred(Term x, Term rho) {
    return Terms.difference(x, Terms.tr(Terms.product(x, rho)));
  }

  /**
   * The squares, the simplest first.
   *
   * @param facts terms that are known to be at least 0
   * @param elements Hermitian ones, whose variance may be taken
   * @param wide whether traces of positive operators count as facts, and facts are multiplied
   */
  List<Square> squares(List<Item> facts, List<Term> elements, boolean wide) {
    List<Item> known = new ArrayList<>(facts);
    List<Kind> kinds = kinds(elements);
    for (Kind kind : wide ? kinds : List.<Kind>of()) {
      Term least = kind.square().apply(Terms.ONE);
      if (least.is(Operation.TR) && form.apply(least).constant().isEmpty()) {
        known.add(new Item(least, kind.degree()));
      }
    }
    // A moment that a square can be multiplied by.
    reals.stream()
        .filter(
            x ->
                wide
                    && x.term().is(Operation.TR)
                    && x.term().letters().size() == 1
                    && x.term().has(Term.Feature.STATE))
        .forEach(known::add);
    List<Item> seeds = new ArrayList<>(List.of(Item.ONE));
    seeds.addAll(known);
    for (int i = 0; i < known.size() && (wide || known.size() <= 4); i++) {
      known.subList(0, i).stream()
          .map(known.get(i)::times)
          .filter(x -> x.degree().fits(limit))
          .forEach(seeds::add);
    }
    List<Item> factors = new ArrayList<>();
    for (Item size : products(sizes, false, 1, MOST_FACTORS)) {
      seeds.stream()
          .map(size::times)
          .filter(x -> size.equals(Item.ONE) || x.degree().fits(limit))
          .forEach(factors::add);
    }
    List<Square> squares = new ArrayList<>();
    int entries = 0;
    for (Kind kind : kinds) {
      for (int i = 0; i < factors.size() && i < 20 * MOST_FACTORS && entries < MOST_ENTRIES; i++) {
        Square square = square(factors.get(i), kind, kind.equals(kinds.get(0)));
        entries += square.basis().size() * (square.basis().size() + 1) / 2;
        squares.add(square);
      }
    }
    squares.removeIf(square -> square.basis().isEmpty());
    return squares;
  }

  private Square square(Item factor, Kind kind, boolean always) {
    Degree used = factor.degree().plus(kind.degree());
    List<Term> basis =
        kind.vectors().stream()
            .filter(
                x -> (always && x.equals(Item.ONE)) || used.plus(x.degree().times(2)).fits(limit))
            .limit(MOST_IN_A_BASIS)
            .map(Item::term)
            .toList();
    return new Square(
        factor.term(),
        basis,
        (i, j) ->
            form.apply(factor.term())
                .times(form.apply(kind.product().apply(basis.get(i), basis.get(j)))),
        kind.square());
  }

  private List<Kind> kinds(List<Term> elements) {
    List<Item> words = products(letters, true, 2, MOST_WORDS);
    List<Item> scalars = products(reals, false, 2, MOST_IN_A_BASIS);
    List<Kind> kinds = new ArrayList<>();
    kinds.add(
        new Kind(
            Degree.ZERO,
            scalars,
            Terms::product,
            w -> w.equals(Terms.ONE) ? w : Terms.power(w, 2)));
    if (!elements.isEmpty()) {
      Letter state =
          elements.get(0).states().stream()
              .findFirst()
              .orElseThrow(() -> new Refusal("there is no state"));
      List<Item> vectors =
          scalars.stream()
              .filter(s -> !s.term().has(Term.Feature.STATE))
              .flatMap(s -> elements.stream().map(x -> s.times(Item.of(x))))
              .toList();
      kinds.add(
          new Kind(
              Degree.ZERO,
              vectors,
              (x, y) -> Terms.covariance(x, y, state),
              x -> Terms.variance(x, state)));
    }
    List<Item> vectors = new ArrayList<>(words);
    words.stream()
        .filter(w -> complex)
        .forEach(w -> vectors.add(Item.of(Terms.number(ExactComplex.I)).times(w)));
    words.forEach(w -> scalars.stream().skip(1).forEach(s -> vectors.add(s.times(w))));
    for (int i = 0; i < positives.size() && !letters.isEmpty(); i++) {
      for (Item q : positives.subList(0, i + 1)) {
        Item p = positives.get(i);
        if (p.times(q).degree().fits(limit)) {
          kinds.add(
              new Kind(
                  p.times(q).degree(),
                  vectors,
                  (x, y) -> Terms.re(Terms.tr(Terms.product(x, p.term(), Terms.dag(y), q.term()))),
                  w -> Terms.tr(Polynomials.product(sandwich(w, p.term()), q.term()))));
        }
      }
    }
    return kinds;
  }

  private static Term sandwich(Term w, Term p) {
    return w.equals(Terms.ONE) ? p : Polynomials.product(w, p, Terms.dag(w));
  }
}
