package org.qfun.algebra.print;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.qfun.algebra.number.ExactComplex;
import org.qfun.algebra.number.Rational;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.term.Compound;
import org.qfun.algebra.term.Operation;
import org.qfun.algebra.term.Sort;
import org.qfun.algebra.term.Term;
import org.qfun.algebra.term.Terms;
import org.qfun.algebra.word.Letter;

/** Writes a term with the signs and brackets that it needs, and no more. */
final class Printer {
  /** A definition used twice in each of many others would otherwise print without end. */
  private static final int CHARACTERS_PER_ENTRY = 20;

  private final Style style;
  private final Optional<Letter> usualState;
  private final Map<Term, Piece> written = new HashMap<>();

  /** How tightly a piece holds together, from loose to tight. */
  private enum Level {
    SUM,
    PRODUCT,
    POWER,
    ATOM
  }

  /** The sign is kept apart, so that a sum can write a - b for a + -b. */
  private record Piece(boolean negative, String size, Level level) {}

  Printer(Style style, Optional<Letter> usualState) {
    this.style = style;
    this.usualState = usualState;
  }

  String print(Term term) {
    return whole(piece(term));
  }

  /** The pairs that follow the first argument of at. */
  static String bindings(List<String> arguments, String equals) {
    return IntStream.range(0, arguments.size() / 2)
        .mapToObj(i -> arguments.get(2 * i + 1) + equals + arguments.get(2 * i + 2))
        .collect(Collectors.joining(", "));
  }

  private String whole(Piece piece) {
    return piece.negative() ? "-" + size(piece, Level.PRODUCT) : piece.size();
  }

  private String size(Piece piece, Level least) {
    return piece.level().compareTo(least) < 0 ? style.brackets(piece.size()) : piece.size();
  }

  private String operand(Term term, Level least) {
    Piece piece = piece(term);
    return piece.negative() ? style.brackets(whole(piece)) : size(piece, least);
  }

  private Piece piece(Term term) {
    if (!(term instanceof Compound compound)) {
      return leaf(term);
    }
    Piece piece = written.get(term);
    if (piece == null) {
      Cancellation.check();
      piece = compound(compound);
      Limit.ENTRIES.check((double) piece.size().length() / CHARACTERS_PER_ENTRY, "this text");
      written.put(term, piece);
    }
    return piece;
  }

  private Piece compound(Compound term) {
    return switch (term.operation()) {
      case SUM -> sum(term.arguments().stream().map(this::piece).toList());
      case PRODUCT -> product(term.arguments());
      case QUOTIENT ->
          complexPart(term).orElseGet(() -> quotient(piece(term.argument(0)), term.argument(1)));
      case POWER ->
          raised(style.power(operand(term.argument(0), Level.ATOM), script(term.argument(1))));
      case PLACE ->
          raised(style.place(operand(term.argument(0), Level.ATOM), script(term.argument(1))));
      case FROM, UNVERIFIED -> piece(term.argument(0));
      default -> atom(style.call(term.operation(), shown(term).stream().map(this::print).toList()));
    };
  }

  /** The arguments less the state of unassigned copies, where that goes without saying. */
  private List<Term> shown(Compound term) {
    List<Term> arguments = term.arguments();
    Term last = arguments.get(arguments.size() - 1);
    boolean usual = usualState.map(Terms::letter).orElse(last).equals(last);
    boolean unsaid =
        switch (term.operation()) {
          case MEAN, VAR, COV -> !needsState(term) || usual;
          case SYM -> usual;
          default -> false;
        };
    return unsaid ? arguments.subList(0, arguments.size() - 1) : arguments;
  }

  private static boolean needsState(Compound moment) {
    return moment.arguments().stream()
        .anyMatch(element -> element.sort() == Sort.EXPLICIT && element.states().isEmpty());
  }

  private Piece sum(List<Piece> terms) {
    StringBuilder text = new StringBuilder(whole(terms.get(0)));
    for (Piece term : terms.subList(1, terms.size())) {
      boolean bare = term.level() == Level.SUM && !term.size().startsWith("-");
      text.append(term.negative() ? " - " : " + ");
      text.append(bare && !term.negative() ? term.size() : size(term, Level.PRODUCT));
    }
    return new Piece(false, text.toString(), Level.SUM);
  }

  private Piece product(List<Term> factors) {
    Piece first = piece(factors.get(0));
    if (factors.get(0).equals(Terms.number(-1))) {
      Piece rest = piece(Terms.product(factors.subList(1, factors.size())));
      return new Piece(!rest.negative(), rest.size(), rest.level());
    }
    String previous = size(first, Level.PRODUCT);
    StringBuilder text = new StringBuilder(previous);
    for (Term factor : factors.subList(1, factors.size())) {
      String next = operand(factor, Level.PRODUCT);
      text.append(style.times(previous, next)).append(next);
      previous = next;
    }
    return new Piece(first.negative(), text.toString(), Level.PRODUCT);
  }

  private Piece quotient(Piece top, Term bottom) {
    String text =
        style.stacks()
            ? style.fraction(top.size(), print(bottom))
            : style.fraction(size(top, Level.PRODUCT), operand(bottom, Level.POWER));
    return new Piece(top.negative(), text, Level.PRODUCT);
  }

  private String script(Term term) {
    return style.stacks() ? print(term) : operand(term, Level.ATOM);
  }

  private Piece leaf(Term term) {
    if (term instanceof Term.Constant constant) {
      ExactComplex x = constant.value();
      return complex(x.re().isZero(), x.isReal(), rational(x.re(), ""), rational(x.im(), "i"));
    }
    if (term instanceof Term.Approximate x) {
      return complex(x.re() == 0, x.im() == 0, decimal(x.re(), ""), decimal(x.im(), "i"));
    }
    if (term instanceof Term.Symbol symbol) {
      return atom(style.name(symbol.letter().name()));
    }
    if (term instanceof Term.Parameter parameter) {
      return atom(style.name(parameter.name()));
    }
    return atom(term instanceof Term.Index index ? style.name(index.name()) : "n");
  }

  private Piece complex(boolean imaginary, boolean real, Piece re, Piece im) {
    return real ? re : imaginary ? im : sum(List.of(re, im));
  }

  private Piece rational(Rational x, String unit) {
    String top = x.numerator().abs() + unit;
    return x.isInteger()
        ? new Piece(x.signum() < 0, top, unit.isEmpty() ? Level.ATOM : Level.PRODUCT)
        : new Piece(x.signum() < 0, style.fraction(top, x.denominator().toString()), Level.PRODUCT);
  }

  private Piece decimal(double x, String unit) {
    String digits = Math.abs(x) + unit;
    boolean plain = unit.isEmpty() && !digits.contains("E");
    return new Piece(x < 0, style.number(digits), plain ? Level.ATOM : Level.PRODUCT);
  }

  private static Piece raised(String text) {
    return new Piece(false, text, Level.POWER);
  }

  private static Piece atom(String text) {
    return new Piece(false, text, Level.ATOM);
  }

  /** A real or an imaginary part is built as a quotient, and written by its name. */
  private Optional<Piece> complexPart(Term quotient) {
    Term top = quotient.argument(0);
    Term z = top.is(Operation.SUM) ? top.argument(0) : top;
    boolean real = quotient.equals(Terms.re(z));
    if (z.sort() != Sort.SCALAR || !(real || quotient.equals(Terms.im(z)))) {
      return Optional.empty();
    }
    String name =
        style.stacks()
            ? (real ? "\\operatorname{Re}" : "\\operatorname{Im}")
            : (real ? "re" : "im");
    return Optional.of(atom(name + style.brackets(print(z))));
  }
}
