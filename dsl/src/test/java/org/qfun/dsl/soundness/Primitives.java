package org.qfun.dsl.soundness;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.qfun.dsl.soundness.Formal.Diagram;
import org.qfun.dsl.soundness.Formal.Leg;
import org.qfun.dsl.soundness.Names.Declared;
import org.qfun.dsl.soundness.Names.Procedure;
import org.qfun.dsl.soundness.Names.Thunk;
import org.qfun.dsl.soundness.Operand.Sort;

/** One call, of a function or of a built-in that {@link Definitions} cannot define from others. */
final class Primitives {
  private final Semantics semantics;
  private final Tree callee;
  private final Names scope;
  private final Point p;
  private final List<Tree> given = new ArrayList<>();
  private final Map<String, Tree> named = new LinkedHashMap<>();

  Primitives(Semantics semantics, Tree call, Names scope, Point p) {
    this.semantics = semantics;
    this.callee = call.get(0);
    this.scope = scope;
    this.p = p;
    for (Tree argument : call.get(1).args()) {
      if (argument.is("=")) {
        named.put(argument.get(0).op(), argument.get(1));
      } else {
        given.add(argument);
      }
    }
  }

  Object result() {
    String name = callee.op();
    if (!callee.args().isEmpty() || scope.find(name) != null) {
      Procedure f = (Procedure) semantics.of(callee, scope, p);
      return enter(f, f.scope().with(f.name(), f), p);
    }
    int count = given.size() + named.size() - (named.containsKey("state") ? 1 : 0);
    if (!(Definitions.NAMES.find(name + count) instanceof Procedure f)) {
      return builtin(name);
    }
    Names inner = Names.EMPTY.with("state", stateLetter());
    return Definitions.READERS.contains(name)
        ? semantics.reading(() -> enter(f, inner, behind(p)))
        : enter(f, inner, p);
  }

  private Object enter(Procedure f, Names outer, Point at) {
    Names inner = outer;
    for (int i = 0; i < f.parameters().args().size(); i++) {
      String name = f.parameters().get(i).op();
      Thunk argument = new Thunk(i < given.size() ? given.get(i) : named.get(name), scope, false);
      // An argument must exist even if the function drops it.
      semantics.force(argument, at);
      inner = inner.with(name, argument);
    }
    return semantics.of(f.body(), inner, at);
  }

  private Object builtin(String name) {
    return switch (name) {
      case "sqrt" -> Operand.of(value(0, p).number().map(Math::sqrt, z -> z.times(z)));
      case "exp" -> Operand.of(value(0, p).number().map(Math::exp));
      case "log" -> Operand.of(value(0, p).number().map(Math::log));
      case "sin" -> Operand.of(value(0, p).number().map(Math::sin));
      case "floor" -> {
        Num x = value(0, p).number();
        yield Operand.of(
            Num.of(x.isWhole() ? x.whole() : (long) Math.floor(x.re())).marked(x.marks()));
      }
      case "length" -> Operand.of(list(0).size());
      case "sum" -> list(0).stream().map(Operand.class::cast).reduce(Operand.of(0), Operand::plus);
      case "prod" ->
          list(0).stream().map(Operand.class::cast).reduce(Operand.of(1), Operand::times);
      case "sort" ->
          list(0).stream()
              .map(Operand.class::cast)
              .sorted((x, y) -> x.minus(y).number().sign())
              .toList();
      case "concat" -> Stream.concat(list(0).stream(), list(1).stream()).toList();
      case "dag" -> {
        Operand x = value(0, p);
        yield x.with(x.tensor().dag());
      }
      case "tr" -> {
        Operand x = value(0, p);
        Tensor m = x.tensor();
        if (x.sort() == Sort.SCALAR) {
          m = m.times(p.word("", 0)).times(Num.ONE.marked(Num.FREE));
        }
        yield x.with(m.close(0)).as(Sort.SCALAR, 0);
      }
      case "at" -> semantics.of(given.get(0), scope, pinned());
      case "value" -> semantics.valuing(() -> Operand.of(value(0, pinned(behind(p))).tensor()));
      case "matrix" -> semantics.valuing(() -> matrix(pinned(behind(p))));
      case "gradient" ->
          new Calculus(semantics, scope, p).gradient(given.get(0), symbol(given.get(1)));
      case "limit" -> new Calculus(semantics, scope, p).limit(given.get(0));
      case "terms", "coeff", "weight", "cycle_type", "orbit_size" -> question(name);
      default -> element(name);
    };
  }

  private Object element(String name) {
    return switch (name) {
      case "cycle", "perm" -> {
        Object x = semantics.of(given.get(0), scope, p);
        List<Integer> copies =
            x instanceof List<?> list
                ? list.stream().map(Semantics::copy).toList()
                : IntStream.rangeClosed(1, Semantics.copy(x)).boxed().toList();
        Map<Integer, Leg> legs = new HashMap<>();
        for (int i = 0; i < copies.size(); i++) {
          int from =
              name.equals("perm") ? i + 1 : copies.get((i + copies.size() - 1) % copies.size());
          legs.put(copies.get(i), new Leg(from, ""));
        }
        yield Operand.unassigned(p.of(new Diagram(legs, List.of())));
      }
      case "mean" -> {
        Object x = semantics.of(given.get(0), scope, p);
        yield x instanceof Operand v
            ? mean(v, p)
            : semantics.of(Definitions.AVERAGE, Names.EMPTY.with("xs", x), p);
      }
      case "sym" -> {
        Operand x = value(0, p);
        x = x.loose() ? x.on(state(), 1) : x;
        // A sum can touch more than n copies though each of its terms fits.
        yield Operand.degree(x.tensor()) <= p.copies()
            ? x.averaged(p)
            : mean(value(0, p.formal(true)), p.formal(true)).estimator(p, false);
      }
      case "estimator" -> value(0, p.formal(true)).estimator(counted(), false);
      case "blocks" -> value(0, pinned().formal(true)).estimator(pinned(), true);
      case "expand" -> value(0, pinned()).as(Sort.EXPLICIT, pinned().copies());
      case "on_copies" -> {
        Operand all = list(1).stream().map(Operand.class::cast).reduce(Operand::plus).orElseThrow();
        yield value(0, p).on(all.states(), pinned().copies()).as(Sort.EXPLICIT, pinned().copies());
      }
      default -> throw new IllegalArgumentException("the judge does not know " + name);
    };
  }

  /** A question about a normal form. It is left open where the point makes that degenerate. */
  private Object question(String name) {
    Gap.unless(!p.squares().containsKey(Point.OTHER), "no normal form under these assumptions");
    Point formal = p.formal(true);
    Operand x = value(0, formal);
    if (name.equals("coeff")) {
      Operand t = value(1, formal).on(x.states(), x.copies());
      Map<Diagram, Num> wanted = p.collect(t);
      boolean beyondN =
          x.sort() == Sort.SYMMETRIC
              && t.tensor().sites().stream().anyMatch(s -> s % 100 > x.copies());
      Gap.unless(wanted.size() == 1 && !(beyondN && p.n().is(Num.FREE)), "n is too small");
      Operand whole = t.sort() == Sort.SCALAR ? mean(x, formal) : x;
      Num c = p.collect(whole).getOrDefault(wanted.keySet().iterator().next(), Num.ZERO);
      return Operand.of(c.marked(p.n().marks()));
    }
    Map<Diagram, Num> terms = p.collect(name.equals("cycle_type") ? mean(x, formal) : x);
    Gap.unless(terms.values().stream().noneMatch(c -> c.isZero() && c.is(Num.FREE)), "degenerate");
    terms.values().removeIf(Num::isZero);
    return switch (name) {
      case "weight" ->
          Operand.of(terms.keySet().stream().mapToLong(Diagram::weight).max().orElse(0));
      case "cycle_type" -> terms.keySet();
      case "orbit_size" -> {
        Point at = pinned();
        Operand one = x.with(new Formal(terms)).on(state(), 1);
        boolean fits = Operand.degree(one.tensor()) <= at.copies();
        Gap.unless(fits || !at.n().is(Num.FREE), "n is too small");
        int size = fits ? p.collect(one.averaged(at)).size() : 0;
        yield Operand.of(Num.of(size).marked(at.n().marks()));
      }
      default ->
          terms.entrySet().stream()
              .map(
                  t ->
                      Map.of(
                          "coefficient",
                          Operand.of(t.getValue()),
                          "term",
                          x.with(p.of(t.getKey()))))
              .toList();
    };
  }

  private Operand mean(Operand x, Point at) {
    Operand mean = x.sort() == Sort.SCALAR ? x : x.mean(state(), at);
    mean.states().chars().forEach(state -> semantics.met.add((char) state));
    return mean;
  }

  private Operand matrix(Point at) {
    List<Integer> sites = IntStream.rangeClosed(1, at.copies()).boxed().toList();
    Tensor x = at.word("", 1).times(value(0, at).tensor().rename(site -> site % 100));
    Gap.unless(sites.containsAll(x.sites()), "no such copy");
    Num[][] rows = ((Dense) x).on(sites).rows();
    return Operand.of(new Dense(rows.length, List.of(0), rows));
  }

  /** The point with the numbers of copies that the call gives to single states. */
  private Point counted() {
    Map<Character, Num> counts = new HashMap<>();
    for (Tree field : named.getOrDefault("copies", Tree.of("{}")).args()) {
      counts.put(symbol(field.get(0)), semantics.number(field.get(1), scope, p));
    }
    return p.withCounts(counts);
  }

  private char symbol(Tree name) {
    return ((Declared) scope.find(name.op())).symbol();
  }

  private Point pinned() {
    return pinned(p);
  }

  /** With the named arguments put in for n, parameters and letters, all at once. */
  private Point pinned(Point base) {
    Point at = base;
    for (Map.Entry<String, Tree> pin : named.entrySet()) {
      if (scope.find(pin.getKey()) instanceof Declared letter && !letter.isParameter()) {
        Dense m = replacement(letter, pin.getValue());
        // What was assumed of a letter says nothing of its replacement.
        at =
            at.with(m.d(), Map.of(letter.symbol(), m))
                .withSquares(p.squares().isEmpty() ? Map.of() : Map.of(Point.OTHER, ""));
        continue;
      }
      Num z = semantics.number(pin.getValue(), scope, p).marked(Num.PINNED);
      if (pin.getKey().equals("n")) {
        at = at.withN(z);
      } else if (scope.find(pin.getKey()) instanceof Declared parameter) {
        at = at.with(at.d(), Map.of(parameter.symbol(), z));
      } else {
        throw new Gap(Truth.BEYOND, "no parameter");
      }
    }
    return at;
  }

  /** The matrix that is put for a letter, where it is one that the letter can stand for. */
  private Dense replacement(Declared letter, Tree t) {
    Gap.unless(!p.formal(), "a matrix among letters");
    Tensor x = ((Operand) semantics.of(t, scope, p)).tensor();
    Dense m = (Dense) (x instanceof Num ? p.word("", 0).times(x) : x);
    if (!m.isHermitian() || (letter.kind().equals("state") && !m.isDensity())) {
      throw new Gap(Truth.ABSENT, "no " + letter.kind());
    }
    return Dense.of(m.d(), (i, j) -> m.rows()[i][j].marked(Num.PINNED));
  }

  /** The point with the declared matrices, which are all of dimension 2. */
  private Point behind(Point at) {
    return at.with(2, semantics.declared).formal(false);
  }

  private Object stateLetter() {
    return scope.find(named.getOrDefault("state", Tree.of("state")).op());
  }

  private String state() {
    return String.valueOf(((Declared) stateLetter()).symbol());
  }

  private Operand value(int i, Point at) {
    return (Operand) semantics.of(given.get(i), scope, at);
  }

  private List<?> list(int i) {
    return Semantics.entries(semantics.of(given.get(i), scope, p));
  }
}
