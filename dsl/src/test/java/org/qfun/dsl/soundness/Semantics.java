package org.qfun.dsl.soundness;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.qfun.dsl.soundness.Names.Declared;
import org.qfun.dsl.soundness.Names.Procedure;
import org.qfun.dsl.soundness.Names.Thunk;

/**
 * The value of a tree at one point: a {@link Operand}, a list, a map for a record, a string or a
 * function. A truth is the number 0 or 1.
 */
final class Semantics {
  /** The matrices behind letters. */
  final Map<Character, Tensor> declared;

  /** The letters that stood for all matrices. */
  private final Set<Character> free = new HashSet<>();

  /** The letters whose matrices a built-in read. */
  private final Set<Character> read = new HashSet<>();

  /** Whether one comparison took a letter both ways. */
  boolean mixed;

  /** Where the letters that are met now are noted. */
  Set<Character> met = free;

  private final Map<String, Integer> bindings;

  /** With the case of each unbounded forall that a witness names. */
  Semantics(Map<Character, Tensor> declared, Map<String, Integer> bindings) {
    this.declared = declared;
    this.bindings = bindings;
  }

  Object of(Tree t, Names s, Point p) {
    return switch (t.op()) {
      case "+", "-", "*", "/", "^", "@" -> apply(t.op(), of(t.get(0), s, p), of(t.get(1), s, p), p);
      case "==", "!=", "<", "<=", ">", ">=" -> comparison(t, s, p);
      case "and" -> {
        Num left = number(t.get(0), s, p);
        boolean plainlyFalse = left.isZero() && !left.is(Num.FREE);
        yield plainlyFalse ? Operand.of(left) : both(left, number(t.get(1), s, p));
      }
      case "or" -> {
        Num left = number(t.get(0), s, p);
        yield Operand.of(left.isZero() ? number(t.get(1), s, p).marked(left.marks()) : left);
      }
      case "not", "if" -> {
        Num c = number(t.get(0), s, p);
        Gap.unless(!c.is(Num.ROUGH), "the condition is open");
        Operand one = truth(true, c.marks());
        yield t.is("not")
            ? truth(c.isZero(), c.marks())
            : apply("*", one, of(t.get(c.isZero() ? 2 : 1), s, p), p);
      }
      case "forall" -> forall(t, s, p);
      case ".." -> range(number(t.get(0), s, p).whole(), number(t.get(1), s, p).whole());
      case "[]" -> list(t, s, p);
      case "{}" -> {
        Map<String, Object> fields = new HashMap<>();
        t.args().forEach(field -> fields.put(field.get(0).op(), of(field.get(1), s, p)));
        yield fields;
      }
      case "." -> ((Map<?, ?>) of(t.get(0), s, p)).get(t.get(1).op());
      case "[i]" -> {
        int i = number(t.get(1), s, p).whole();
        yield s.find(t.get(0).op()) instanceof Thunk named && named.topLevel && named.tree.is("[]")
            ? of(named.tree.get(i), named.scope, p)
            : entries(of(t.get(0), s, p)).get(i);
      }
      case "->" -> new Procedure("", t.get(0), t.get(1), s);
      case "()" -> new Primitives(this, t, s, p).result();
      default -> atom(t.op(), s, p);
    };
  }

  /** A letter may be read in one comparison and free in the next. */
  private Operand comparison(Tree t, Names s, Point p) {
    Set<Character> freeBefore = Set.copyOf(free);
    Set<Character> readBefore = Set.copyOf(read);
    free.clear();
    read.clear();
    Operand truth = compare(t.op(), of(t.get(0), s, p), of(t.get(1), s, p));
    mixed |= !Collections.disjoint(read, free);
    free.addAll(freeBefore);
    read.addAll(readBefore);
    return truth;
  }

  Num number(Tree t, Names s, Point p) {
    return ((Operand) of(t, s, p)).number();
  }

  private Object atom(String token, Names s, Point p) {
    if (token.startsWith("\"")) {
      return token;
    } else if (Character.isDigit(token.charAt(0))) {
      Num z = Num.of(new BigInteger(token.replace("i", "")));
      return Operand.of(token.endsWith("i") ? z.times(Num.I) : z);
    }
    Object meaning = s.find(token);
    if (meaning == null && token.equals("n")) {
      return Operand.of(p.n());
    }
    meaning = meaning == null ? Definitions.NAMES.find(token) : meaning;
    Gap.unless(meaning != null, "unknown name");
    if (meaning instanceof Thunk thunk) {
      return force(thunk, p);
    } else if (meaning instanceof Declared letter) {
      String word = String.valueOf(letter.symbol());
      if (letter.isParameter()) {
        return Operand.of(p.values().get(letter.symbol()));
      }
      met.add(letter.symbol());
      return new Operand(
          Operand.Sort.OPERATOR, p.word(word, 0), word.replaceAll("[a-z]", ""), 0, false);
    }
    return meaning;
  }

  /** Does some work in which letters stand for the matrices behind them. */
  Object reading(Supplier<Object> work) {
    return noting(read, work);
  }

  /** The same where the script asks for numbers, which may then meet the free letters. */
  Object valuing(Supplier<Object> work) {
    return noting(new HashSet<>(), work);
  }

  private Object noting(Set<Character> letters, Supplier<Object> work) {
    Set<Character> before = met;
    met = letters;
    try {
      return work.get();
    } finally {
      met = before;
    }
  }

  @SuppressWarnings("ReferenceEquality")
  Object force(Thunk thunk, Point p) {
    if (thunk.topLevel) {
      return of(thunk.tree, thunk.scope, p);
    } else if (thunk.point != p) {
      thunk.value = of(thunk.tree, thunk.scope, p);
      thunk.point = p;
    }
    return thunk.value;
  }

  private Object list(Tree t, Names s, Point p) {
    List<Object> list = new ArrayList<>();
    for (Tree item : t.args()) {
      if (!item.is("for")) {
        list.add(of(item, s, p));
        continue;
      }
      for (Object x : entries(of(item.get(2), s, p))) {
        Names inner = s.with(item.get(1).op(), x);
        if (!number(item.get(3), inner, p).isZero()) {
          list.add(of(item.get(0), inner, p));
        }
      }
    }
    boolean square =
        !list.isEmpty()
            && list.stream().allMatch(x -> x instanceof List<?> row && row.size() == list.size());
    return square
        ? Operand.of(
            Dense.of(list.size(), (i, j) -> ((Operand) entries(list.get(i)).get(j)).number()))
        : list;
  }

  /** Those of a list, or the rows of a matrix. */
  static List<?> entries(Object x) {
    return x instanceof Operand v && v.tensor() instanceof Dense m
        ? Arrays.stream(m.rows()).map(row -> Arrays.stream(row).map(Operand::of).toList()).toList()
        : (List<?>) x;
  }

  private static List<Operand> range(int first, int last) {
    return IntStream.rangeClosed(first, last).mapToObj(Operand::of).toList();
  }

  private Operand forall(Tree t, Names s, Point p) {
    String name = t.get(1).op();
    boolean unbounded = t.get(2).is("all");
    if (unbounded && s.find(name) instanceof Declared letter && !letter.isParameter()) {
      return (Operand) of(t.get(0), s, p);
    }
    // Of all the integers, only a witness's own or else the first few can be tried.
    Integer chosen = bindings.get(name);
    List<?> cases =
        !unbounded
            ? entries(of(t.get(2), s, p))
            : chosen == null ? range(1, 4) : range(chosen, chosen);
    Operand all = truth(true, unbounded && chosen == null ? Num.ROUGH : 0);
    int absent = 0;
    for (Object x : cases) {
      try {
        Num holds =
            name.equals("n")
                ? number(
                    t.get(0), s.with(name, x), p.withN(((Operand) x).number().marked(Num.FREE)))
                : number(t.get(0), s.with(name, x), p);
        all = both(all.number(), holds);
      } catch (Gap gap) {
        if (gap.truth == Truth.BEYOND) {
          all = both(all.number(), Num.ONE.marked(Num.ROUGH));
        } else if (gap.truth == Truth.NEVER && unbounded && !name.equals("n")) {
          throw gap;
        } else if (++absent == cases.size()) {
          throw new Gap(Truth.ABSENT, "no case exists");
        }
      }
    }
    return all;
  }

  Object apply(String op, Object left, Object right, Point p) {
    if (left instanceof List<?> || right instanceof List<?>) {
      int size = ((List<?>) (left instanceof List<?> ? left : right)).size();
      return IntStream.range(0, size)
          .mapToObj(i -> apply(op, entry(left, i), entry(right, i), p))
          .toList();
    }
    Operand x = (Operand) left;
    Operand y = (Operand) right;
    return switch (op) {
      case "+" -> x.plus(y);
      case "-" -> x.minus(y);
      case "*" -> x.times(y);
      case "/" -> x.times(y.with(y.number().inverse()));
      case "@" -> Operand.unassigned(x.tensor().rename(zero -> copy(y)));
      default -> {
        int k = y.number().whole();
        Object base =
            k >= 0
                ? x
                : x.sort() == Operand.Sort.SCALAR
                    ? apply("/", Operand.of(1), x, p)
                    : of(Definitions.INVERSE, Names.EMPTY.with("m", x), p);
        Operand power = k == 0 ? x.times(Operand.of(0)).plus(Operand.of(1)) : (Operand) base;
        for (int i = 1; i < Math.abs(k); i++) {
          power = power.times((Operand) base);
        }
        yield power;
      }
    };
  }

  static int copy(Object number) {
    int i = ((Operand) number).number().whole();
    if (i < 1) {
      throw new Gap(Truth.NEVER, "copies count from 1");
    }
    Gap.unless(i < 50, "too large");
    return i;
  }

  private static Object entry(Object x, int i) {
    return x instanceof List<?> list ? list.get(i) : x;
  }

  private static Operand compare(String op, Object left, Object right) {
    boolean equality = op.equals("==");
    if (left instanceof List<?> xs && right instanceof List<?> ys) {
      Gap.unless(equality, "lists have no order");
      Operand all = truth(xs.size() == ys.size(), 0);
      for (int i = 0; i < Math.min(xs.size(), ys.size()); i++) {
        all = both(all.number(), compare(op, xs.get(i), ys.get(i)).number());
      }
      return all;
    } else if (!(left instanceof Operand x && right instanceof Operand y)) {
      Gap.unless(left.getClass() == right.getClass(), "kinds differ");
      return truth(left.equals(right) == equality, 0);
    } else {
      Operand difference = x.minus(y);
      List<Num> parts =
          difference.tensor() instanceof Dense m
              ? Arrays.stream(m.rows()).flatMap(Arrays::stream).toList()
              : List.of(difference.number());
      int marks = parts.stream().mapToInt(Num::marks).reduce(0, (a, b) -> a | b);
      boolean equal = parts.stream().allMatch(Num::isZero);
      if (equal && (marks & Num.ROUGH) != 0) {
        return truth(true, marks);
      } else if (equality || op.equals("!=")) {
        return truth(equal == equality, marks & ~Num.ROUGH);
      }
      boolean holds =
          x.number().isReal()
              && y.number().isReal()
              && (equal ? op.endsWith("=") : (parts.get(0).sign() < 0) == op.startsWith("<"));
      return truth(holds, marks & ~Num.ROUGH);
    }
  }

  private static Operand both(Num a, Num b) {
    if (b.isZero() && !b.is(Num.FREE)) {
      return truth(false, 0);
    }
    boolean holds = !a.isZero() && !b.isZero();
    return truth(holds, (a.marks() | b.marks()) & (holds ? -1 : ~Num.ROUGH));
  }

  private static Operand truth(boolean holds, int marks) {
    return Operand.of((holds ? Num.ONE : Num.ZERO).marked(marks));
  }
}
