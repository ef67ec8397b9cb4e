package org.qfun.algebra.term;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.qfun.algebra.functional.Applied;
import org.qfun.algebra.functional.Atom;
import org.qfun.algebra.functional.Fractions;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.functional.Monomial;
import org.qfun.algebra.functional.OperatorPolynomial;
import org.qfun.algebra.functional.Trace;
import org.qfun.algebra.number.Combination;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.number.StarRing;
import org.qfun.algebra.permutation.ExplicitElement;
import org.qfun.algebra.permutation.Layout;
import org.qfun.algebra.permutation.WeightedPermutation;
import org.qfun.algebra.symmetric.SymmetricElement;
import org.qfun.algebra.word.Letter;
import org.qfun.algebra.word.Word;

/** Writes a normal form as a term, the way a physicist would: ordered, grouped and factored. */
public final class Reification {
  /** For the normal form of an exact term. */
  public static final Reification EXACT = new Reification(true, Optional.empty());

  private final boolean exact;
  private final Optional<Letter> usualState;

  private Reification(boolean exact, Optional<Letter> usualState) {
    this.exact = exact;
    this.usualState = usualState;
  }

  /** For the normal form of this term, or a part of it: with floats if the term held one. */
  public static Reification like(Term source) {
    return new Reification(source.isExact(), Optional.empty());
  }

  /** Leaves unsaid that an explicit element's copies are in this state. */
  public Reification withUsualState(Letter state) {
    return new Reification(exact, Optional.of(state));
  }

  /** Of a Functional, an OperatorPolynomial, an ExplicitElement or a SymmetricElement. */
  public Term of(StarRing<?> value) {
    if (value instanceof OperatorPolynomial operator) {
      return sum(operator.terms(), Reification::word);
    }
    if (value instanceof ExplicitElement element) {
      return explicit(element);
    }
    if (value instanceof SymmetricElement element) {
      Map<Term, Term> counts = new LinkedHashMap<>();
      element.counts().forEach((state, m) -> counts.put(Terms.letter(state), EXACT.of(m)));
      Term estimator = Terms.estimator(of(element.mean()), counts);
      return element
          .fixedCopies()
          .map(n -> Terms.at(estimator, Map.of(Terms.N, Terms.number(Rational.of(n)))))
          .orElse(estimator);
    }
    Functional f = (Functional) value;
    return f.hasState() ? sum(f.byStatePart(), this::monomial) : Terms.sum(summands(f, Terms.ONE));
  }

  private Term explicit(ExplicitElement element) {
    Term sum = sum(element.terms(), Reification::permutation);
    sum = sum.sort() == Sort.SCALAR ? Terms.product(sum, Terms.cycle(Terms.ONE)) : sum;
    Layout layout = element.layout();
    return !layout.isAssigned() || layout.states().equals(usualState.stream().toList())
        ? sum
        : Terms.onCopies(sum, layout.states(), Terms.number(layout.n()));
  }

  private <K extends Comparable<K>> Term sum(Map<K, Functional> terms, Function<K, Term> write) {
    List<Term> parts = new ArrayList<>();
    new TreeMap<>(terms)
        .forEach(
            (key, c) -> {
              Term factor = write.apply(key);
              if (c.terms().size() == 1 || factor.equals(Terms.ONE)) {
                parts.addAll(summands(c, factor));
              } else {
                parts.add(Terms.product(of(c), factor));
              }
            });
    return parts.isEmpty() ? zero() : Terms.sum(parts);
  }

  private Term zero() {
    return exact ? Terms.ZERO : new Term.Approximate(0, 0);
  }

  /** Each term of a functional, times one more factor. */
  private List<Term> summands(Functional f, Term factor) {
    List<Term> parts = new ArrayList<>();
    new TreeMap<>(f.terms())
        .forEach(
            (monomial, c) -> {
              Fraction fraction = new Fraction(exact, c);
              fraction.multiplyBy(monomial(monomial));
              fraction.multiplyBy(factor);
              parts.add(fraction.term());
            });
    return parts.isEmpty() ? List.of(zero()) : parts;
  }

  /** A product of atoms, with reciprocals as its denominator. */
  public Term monomial(Monomial monomial) {
    List<Term> above = new ArrayList<>();
    List<Term> below = new ArrayList<>();
    for (Monomial.Power power : monomial.powers()) {
      Optional<Functional> denominator = Fractions.denominator(power.atom());
      Term base = denominator.map(this::inside).orElseGet(() -> atom(power.atom()));
      (denominator.isPresent() ? below : above).add(Terms.power(base, power.exponent()));
    }
    Term top = Terms.product(above);
    return below.isEmpty() ? top : Terms.quotient(top, Terms.product(below));
  }

  /** Within an atom a factor 1.0 is noise: the coefficient outside already shows the float. */
  private Term inside(Functional f) {
    boolean whole =
        f.terms().values().stream()
            .allMatch(c -> c.constant().filter(ExactComplex::isInteger).isPresent());
    return (whole ? EXACT : this).of(f);
  }

  private Term atom(Atom atom) {
    if (atom instanceof Trace trace) {
      return Terms.tr(word(trace.word()));
    }
    if (atom instanceof Atom.Variable variable) {
      return Term.Parameter.of(variable);
    }
    if (atom instanceof Atom.Norm norm) {
      return Terms.norm(norm.letter().map(Terms::letter).orElseGet(() -> of(norm.operator())));
    }
    if (atom instanceof Atom.Spectral spectral) {
      Term g =
          inside(spectral.function())
              .replace(Map.of(SpectralTrace.EIGENVALUE, Terms.letter(spectral.state())));
      return Terms.tr(spectral.word().isEmpty() ? g : Terms.product(word(spectral.word()), g));
    }
    if (atom instanceof Atom.Entropy entropy) {
      Term order = inside(Functional.of(entropy.order()));
      return entropy.family() == Atom.Entropy.Family.RENYI
          ? Terms.renyi(entropy.state(), order)
          : Terms.tsallis(entropy.state(), order);
    }
    Applied applied = (Applied) atom;
    List<Term> arguments = applied.arguments().stream().map(this::inside).toList();
    return applied.function() == Applied.Function.CONJUGATE
        ? Terms.dag(arguments.get(0))
        : Compound.of(Operation.valueOf(applied.function().name()), arguments);
  }

  /** Each word, permutation or product of traces, with its coefficient, in the printed order. */
  public static Map<Term, Functional> coefficients(StarRing<?> value) {
    if (value instanceof OperatorPolynomial operator) {
      return keyed(operator.terms(), Reification::word);
    } else if (value instanceof ExplicitElement element) {
      return keyed(
          element.terms(),
          key ->
              EXACT.of(new ExplicitElement(Combination.of(key, Functional.ONE), element.layout())));
    } else if (value instanceof SymmetricElement element) {
      return keyed(
          element.mean().byStatePart(),
          key -> EXACT.of(element.mapMean(mean -> Functional.of(key))));
    }
    return Map.of(Terms.ONE, (Functional) value);
  }

  private static <K extends Comparable<K>> Map<Term, Functional> keyed(
      Map<K, Functional> terms, Function<K, Term> write) {
    Map<Term, Functional> written = new LinkedHashMap<>();
    new TreeMap<>(terms).forEach((key, c) -> written.put(write.apply(key), c));
    return written;
  }

  public static Term word(Word word) {
    return Terms.product(
        word.runs().stream()
            .map(run -> Terms.power(Terms.letter(run.letter()), run.length()))
            .toList());
  }

  /** Its cycles, and then its weights. */
  public static Term permutation(WeightedPermutation permutation) {
    List<Term> factors = new ArrayList<>();
    for (List<WeightedPermutation.Arrow> cycle : permutation.unweighted().cycles()) {
      boolean standard =
          IntStream.range(0, cycle.size()).allMatch(i -> cycle.get(i).copy() == i + 1);
      factors.add(
          standard
              ? Terms.cycle(Terms.number(cycle.size()))
              : Terms.cycle(cycle.stream().map(arrow -> Terms.number(arrow.copy())).toList()));
    }
    for (WeightedPermutation.Arrow arrow : permutation.arrows()) {
      if (!arrow.weight().isEmpty()) {
        factors.add(Terms.place(word(arrow.weight()), Terms.number(arrow.copy())));
      }
    }
    return factors.isEmpty() ? Terms.cycle(Terms.ONE) : Terms.product(factors);
  }
}
