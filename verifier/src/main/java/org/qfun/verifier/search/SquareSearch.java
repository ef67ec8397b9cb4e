package org.qfun.verifier.search;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.qfun.algebra.functional.Functional;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Sorts;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.family.Families;
import org.qfun.verifier.family.Positivity;
import org.qfun.verifier.family.Refusal;
import org.qfun.verifier.family.Sign;
import org.qfun.verifier.family.Signs;
import org.qfun.verifier.kernel.Rule;
import org.qfun.verifier.kernel.Theorem;
import org.qfun.verifier.search.Candidates.Item;

/**
 * Proves a claim about scalars by writing the difference of its sides as squares, and multiples of
 * what is known. Nothing here is trusted: the kernel checks the sum that it ends in.
 */
final class SquareSearch {
  private static final int MOST_TERMS = 400;

  private final Steps steps;
  private final Function<Term, Optional<Theorem>> hermitian;
  private final List<Theorem> given = new ArrayList<>();
  private final Set<Claim> open = new HashSet<>();

  SquareSearch(Steps steps, Function<Term, Optional<Theorem>> hermitian, List<Theorem> lemmas) {
    this.steps = steps;
    this.hermitian = hermitian;
    steps
        .hypotheses()
        .forEach(x -> steps.apply(Rule.Plain.HYPOTHESIS, x, List.of()).ifPresent(given::add));
    given.addAll(lemmas);
  }

  Optional<Theorem> prove(Claim claim) {
    Optional<Theorem> known =
        given.stream().filter(theorem -> theorem.claim().equals(claim)).findFirst();
    boolean equation = claim instanceof Claim.Equal && !given.isEmpty();
    if (known.isPresent()
        || !(equation || claim instanceof Claim.Compare)
        || Sorts.common(claim.terms()).isElement()
        || !open.add(claim)) {
      return known;
    }
    Term gap = Terms.difference(claim.terms().get(1), claim.terms().get(0));
    Optional<Theorem> found = prove(claim, gap);
    boolean either = claim instanceof Claim.Compare sides && sides.order() == Claim.Order.DIFFERENT;
    found = either ? found.or(() -> prove(claim, Terms.negate(gap))) : found;
    open.remove(claim);
    return found;
  }

  /**
   * A comparison of scalars with its denominators cleared: by the powers of n that are open, and
   * whole.
   */
  List<List<Claim>> reduced(Claim claim) {
    if (!(claim instanceof Claim.Compare sides) || claim.hasIndex()) {
      return List.of();
    }
    return steps
        .attempt(
            () ->
                new Attempt(claim, Terms.difference(sides.right(), sides.left()), true)
                    .reduced(sides.order()))
        .orElse(List.of());
  }

  /** Variances are first kept as they are, which costs the same at every size. */
  private Optional<Theorem> prove(Claim claim, Term gap) {
    boolean variances =
        gap.parts().stream().anyMatch(part -> part.is(Operation.VAR) || part.is(Operation.COV));
    // A bound in terms of traces needs the variance's own traces.
    boolean traces = holdsTraces(gap);
    return Stream.of(traces, !traces)
        .filter(expanded -> expanded ? !claim.hasIndex() : claim.hasIndex() || variances)
        .flatMap(
            expanded ->
                steps
                    .attempt(() -> new Attempt(claim, gap, expanded).theorem())
                    .flatMap(found -> found)
                    .stream())
        .findFirst();
  }

  private static boolean holdsTraces(Term term) {
    return term.is(Operation.TR)
        ? term.has(Term.Feature.STATE)
        : term.sort() == Sort.SCALAR
            && term.arguments().stream().anyMatch(SquareSearch::holdsTraces);
  }

  /** A trace such as tr((ρσ)^k) is an unknown complex symbol, which no candidate bounds. */
  private static boolean isOpaque(Term part) {
    return part.is(Operation.POWER)
        && part.sort() == Sort.OPERATOR
        && part.argument(1).has(Term.Feature.INDEX)
        && !(part.argument(0) instanceof Term.Symbol);
  }

  /** One search, with one kind of forms. */
  private final class Attempt {
    private final Claim claim;
    private final Term gap;
    private final Families families = steps.families(cycle -> {});
    private final Functional floor;
    private final Forms forms;
    private final Equations equations;
    private final List<Theorem> facts = new ArrayList<>();
    private final Set<Theorem> premises = new LinkedHashSet<>();
    private final Map<Term, Functional> cleared = new HashMap<>();

    Attempt(Claim claim, Term gap, boolean expanded) {
      this.claim = claim;
      this.gap = gap;
      this.floor =
          families.floors(claim, steps.hypotheses()).stream()
              .reduce((a, b) -> Signs.isNatural(b.minus(a)) ? b : a)
              .orElseThrow();
      given.stream()
          .filter(
              x ->
                  Positivity.of(x.claim()) != Sign.UNKNOWN
                      && !Sorts.common(x.claim().terms()).isElement()
                      && !(expanded && x.claim().hasIndex()))
          .forEach(facts::add);
      Term all =
          Terms.sum(
              Stream.concat(
                      Stream.of(gap),
                      steps.hypotheses().stream()
                          .flatMap(x -> x.terms().stream())
                          .filter(x -> x.sort() == Sort.SCALAR))
                  .toList());
      Refusal.require(!expanded || floor.atoms().isEmpty(), "the least n holds an index");
      this.forms = new Forms(steps.expansion(), families, all, floor, expanded);
      this.equations =
          new Equations(
              steps, forms, facts.stream().filter(x -> x.claim() instanceof Claim.Equal).toList());
    }

    Optional<Theorem> theorem() {
      if (gap.sort() == Sort.OPERATOR) {
        return equations.ofOperator(gap).flatMap(multiples -> conclude(multiples, List.of()));
      }
      Forms.Cleared target =
          forms.clear(
              Budget.within(50 * Budget.SMALL, () -> forms.of(gap))
                  .orElseThrow(() -> new Refusal("it is too large to multiply out")),
              this::positive);
      Functional reduced = equations.reduce(target.polynomial());
      if (reduced.isZero()) {
        return conclude(target, List.of(), Functional.ZERO);
      }
      Refusal.require(
          reduced.terms().size() <= MOST_TERMS, "it has too many terms for a search for squares");
      if (!forms.isExpanded()) {
        facts.addAll(new BoundSearch(steps, hermitian).facts(gap));
      }
      Optional<Theorem> direct =
          facts.stream()
              .filter(fact -> fact.claim().equals(claim))
              .findFirst()
              .or(() -> conclude(List.of(Positivity.gap(claim)), List.of()));
      boolean hopeless = given.isEmpty() && gap.parts().stream().anyMatch(SquareSearch::isOpaque);
      return hopeless
          ? direct
          : direct.or(() -> byCopies(target, reduced)).or(() -> search(target));
    }

    /** It is enough that the coefficient of each power of n less its floor is at least 0. */
    private Optional<Theorem> byCopies(Forms.Cleared target, Functional reduced) {
      List<Functional> powers = forms.byCopies(reduced);
      if (!forms.isExpanded() || powers.size() < 2 || claim instanceof Claim.Equal) {
        return Optional.empty();
      }
      List<Term> terms = new ArrayList<>();
      for (int j = 0; j < powers.size(); j++) {
        Term coefficient = forms.write(powers.get(j));
        Optional<Theorem> piece =
            prove(new Claim.Compare(Terms.ZERO, Claim.Order.AT_MOST, coefficient));
        if (piece.isEmpty()) {
          return piece;
        }
        facts.add(piece.get());
        terms.add(j == 0 ? coefficient : Terms.product(Terms.power(forms.spare(), j), coefficient));
      }
      return conclude(target, terms, reduced);
    }

    List<List<Claim>> reduced(Claim.Order order) {
      Functional f = equations.reduce(forms.clear(forms.of(gap), this::positive).polynomial());
      List<Claim> whole = List.of(new Claim.Compare(Terms.ZERO, order, forms.write(f)));
      List<Functional> powers = forms.byCopies(f);
      List<Claim> open =
          powers.stream()
              .<Claim>map(c -> new Claim.Compare(Terms.ZERO, order, forms.write(c)))
              .filter(piece -> powers.size() > 1 && prove(piece).isEmpty())
              .toList();
      return open.isEmpty() || order != Claim.Order.AT_MOST ? List.of(whole) : List.of(open, whole);
    }

    /** Plain squares are tried first, since they are the easiest to read. */
    private Optional<Theorem> search(Forms.Cleared target) {
      List<Item> known =
          facts.stream().flatMap(this::items).collect(Collectors.toCollection(ArrayList::new));
      List<Term> outlines = new ArrayList<>(List.of(outline(target, gap)));
      known.forEach(item -> outlines.add(forms.outline(form(item.term()), item.term())));
      Candidates candidates = new Candidates(this::form, Terms.sum(outlines), forms.spare());
      if (claim instanceof Claim.Equal) {
        known.removeIf(item -> positivity().of(item.term()) != Sign.ZERO);
      }
      List<Term> elements =
          forms.isExpanded()
              ? List.of()
              : BoundSearch.estimators(gap).stream()
                  .filter(x -> hermitian.apply(x).isPresent())
                  .toList();
      Optional<Theorem> plain = search(target, candidates.squares(known, elements, false), known);
      if (plain.isPresent() || claim instanceof Claim.Equal) {
        return plain;
      }
      List<Theorem> more = new ArrayList<>();
      candidates
          .innerProducts()
          .forEach(rule -> steps.apply(rule, rule.conclusion(), List.of()).ifPresent(more::add));
      candidates
          .antisymmetric()
          .forEach(rule -> steps.apply(rule, rule.conclusion(), List.of()).ifPresent(more::add));
      facts.addAll(more);
      more.stream().flatMap(this::items).forEach(known::add);
      return search(target, candidates.squares(known, elements, false), known)
          .or(() -> search(target, candidates.squares(known, elements, true), known));
    }

    private Term outline(Forms.Cleared f, Term origin) {
      return forms.outline(
          equations.reduce(f.polynomial()), Terms.product(origin, Terms.product(f.factors())));
    }

    private Functional form(Term term) {
      return equations.reduce(unreduced(term));
    }

    private Functional unreduced(Term term) {
      Functional f = cleared.get(term);
      if (f != null) {
        return f;
      }
      return term.is(Operation.PRODUCT) && term.sort() == Sort.SCALAR
          ? term.arguments().stream().map(this::unreduced).reduce(Functional.ONE, Functional::times)
          : forms.of(term);
    }

    private Positivity positivity() {
      return new Positivity(
          steps.expansion(), families, facts.stream().map(Theorem::claim).toList(), floor);
    }

    /** A fact as a polynomial that is at least 0. An equation gives two. */
    private Stream<Item> items(Theorem fact) {
      Term own = Positivity.gap(fact.claim());
      if (own.sort() != Sort.SCALAR) {
        return Stream.of();
      }
      Forms.Cleared f = forms.clear(forms.of(own), this::positive);
      Term term = Polynomials.product(Terms.product(f.factors()), own);
      cleared.put(term, f.polynomial());
      Degree degree = Degree.of(outline(f, own));
      return (fact.claim() instanceof Claim.Equal
              ? Stream.of(term, Terms.negate(term))
              : Stream.of(term))
          .filter(x -> !form(x).isZero())
          .map(x -> new Item(x, degree));
    }

    private Term positive(Term below) {
      if (claim instanceof Claim.Equal || positivity().of(below).implies(Sign.AT_LEAST_ZERO)) {
        return below;
      }
      Optional<Theorem> sign = prove(new Claim.Compare(Terms.ZERO, Claim.Order.AT_MOST, below));
      sign.ifPresent(premises::add);
      return sign.isPresent() ? below : Terms.power(below, 2);
    }

    /** A strict claim may need a little of something positive set aside. */
    private Optional<Theorem> search(Forms.Cleared target, List<Square> all, List<Item> known) {
      Positivity signs = positivity();
      List<Square> squares =
          claim instanceof Claim.Equal
              ? all.stream().filter(x -> signs.of(x.factor()) == Sign.ZERO).toList()
              : all;
      List<Term> margins = new ArrayList<>(List.of(Terms.ZERO));
      if (claim instanceof Claim.Compare sides && sides.order() != Claim.Order.AT_MOST) {
        Stream.concat(
                Stream.of(Terms.ONE),
                known.stream().map(Item::term).filter(x -> signs.of(x) == Sign.POSITIVE))
            .forEach(x -> margins.add(Polynomials.product(Terms.number(Rational.of(1, 1000)), x)));
      }
      Cone cone = new Cone(squares);
      for (Term margin : margins) {
        Optional<Map<Cone.Ray, Rational>> weights =
            cone.find(equations.reduce(target.polynomial()).minus(form(margin)), steps::checkTime);
        if (weights.isEmpty() && margin.equals(Terms.ZERO)) {
          break;
        }
        Optional<Theorem> found = weights.flatMap(rays -> conclude(target, squares, rays, margin));
        if (found.isPresent()) {
          return found;
        }
      }
      return Optional.empty();
    }

    private Optional<Theorem> conclude(
        Forms.Cleared target, List<Square> squares, Map<Cone.Ray, Rational> rays, Term margin) {
      List<Term> terms = new ArrayList<>(margin.equals(Terms.ZERO) ? List.of() : List.of(margin));
      rays.forEach(
          (ray, weight) -> {
            Square square = squares.get(ray.square());
            Term squared = square.term().apply(square.combination(ray.direction()));
            terms.add(Polynomials.product(Terms.number(weight), square.factor(), squared));
            if (squared.is(Operation.VAR)) {
              hermitian
                  .apply(squared.argument(0))
                  .flatMap(
                      x ->
                          steps.apply(
                              Rule.Plain.VARIANCE,
                              new Claim.Compare(Terms.ZERO, Claim.Order.AT_MOST, squared),
                              List.of(x)))
                  .ifPresent(premises::add);
            }
          });
      return conclude(
          target, terms, Functional.total(terms.stream().map(this::unreduced).toList()));
    }

    private Optional<Theorem> conclude(Forms.Cleared target, List<Term> squares, Functional form) {
      List<Term> terms = new ArrayList<>(squares);
      equations.reduce(target.polynomial().minus(form), terms);
      return conclude(terms, target.factors());
    }

    private Optional<Theorem> conclude(List<Term> terms, List<Term> denominators) {
      Term sum =
          denominators.isEmpty()
              ? Terms.sum(terms)
              : Terms.quotient(Terms.sum(terms), Terms.product(denominators));
      Set<Term> parts = new HashSet<>(sum.parts());
      facts.stream()
          .filter(fact -> parts.contains(Positivity.gap(fact.claim())))
          .forEach(premises::add);
      premises.addAll(equations.used());
      if (claim instanceof Claim.Compare) {
        hermitian.apply(claim.terms().get(0)).ifPresent(premises::add);
      }
      return steps.applyWithCycles(new Rule.Squares(sum), claim, List.copyOf(premises));
    }
  }
}
