package org.qfun.dsl.elaborator;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.operation.Arithmetic;
import org.qfun.dsl.operation.Fold;
import org.qfun.dsl.syntax.ArgumentMatcher;
import org.qfun.dsl.syntax.Expr;
import org.qfun.dsl.value.ClaimValue;
import org.qfun.dsl.value.FunctionValue;
import org.qfun.dsl.value.Infix;
import org.qfun.dsl.value.Opaque;
import org.qfun.dsl.value.Signature;
import org.qfun.dsl.value.TermValue;
import org.qfun.dsl.value.Value;
import org.qfun.verifier.claim.Claim;
import org.qfun.verifier.claim.Condition;

/**
 * Gives expressions their exact meaning. Its errors are only reasons for an unknown verdict: the
 * interpreter tells the user of a slip, and where it is.
 */
public final class Elaborator {
  public static final String MISPLACED_CLAUSE =
      "'given' and 'using' belong to the whole claim of prove, refute, lemma or explain";

  private final Host host;
  private final Circumstances moment;

  /** Each {@code let} that was needed: its meaning, or the reason that it has none. */
  private final Map<Definition.Deferred, Definition.Known> known;

  private int depth;

  /** One elaborator serves the statements of a run, each through {@link #at}. */
  public Elaborator(Host host, Circumstances moment) {
    this(host, moment, new WeakHashMap<>());
  }

  private Elaborator(
      Host host, Circumstances moment, Map<Definition.Deferred, Definition.Known> known) {
    this.host = host;
    this.moment = moment;
    this.known = known;
  }

  public Elaborator at(Circumstances other) {
    return new Elaborator(host, other, other.restrictsCopies() ? new WeakHashMap<>() : known);
  }

  Host host() {
    return host;
  }

  Circumstances moment() {
    return moment;
  }

  /** The claim that an expression makes. Throws a {@link QfunException} if it makes none. */
  public Claim claim(Expr expression, Names names) {
    return within(elaborate(expression, names)).claim();
  }

  /**
   * A claim with all that it rests on. If a term of it may not exist, only the verifier can tell.
   */
  static ClaimValue within(Definition.Known meaning) {
    ClaimValue claim = Site.claim(meaning.value());
    Set<Condition> conditions = meaning.conditions();
    return conditions.isEmpty()
        ? claim
        : new ClaimValue(
            new Claim.Within(conditions, claim.claim()),
            claim.known().filter(truth -> conditions.stream().noneMatch(Condition::mustExist)));
  }

  public Definition.Known elaborate(Expr expression, Names names) {

    Cancellation.check();
    Site site = new Site(this, expression, names);
    Value value = Inadmissible.unlessExact(dispatch(expression, site));
    // The sides of an 'and' are claims of their own, and a name adds nothing to its claim.
    boolean joins =
        expression instanceof Expr.Name
            || (expression instanceof Expr.Chain chain && chain.operators().get(0) == Infix.AND);
    if (value instanceof ClaimValue claim && !joins) {
      new Logic(site).requireUnmixed(claim);
    }
    return new Definition.Known(value, site.ledger().close(value));
  }

  /**
   * The same for the value of a {@code let}. In a list or a record, one entry can serve without the
   * others.
   */
  Definition.Known stored(Expr expression, Names names) {
    try {
      return expression instanceof Expr.ListOf
              || expression instanceof Expr.RecordOf
              || expression instanceof Expr.Comprehension
          ? Structures.store(expression, new Site(this, expression, names))
          : elaborate(expression, names);
    } catch (Inadmissible refusal) {
      return new Definition.Known(new Opaque(refusal.getMessage()));
    }
  }

  Definition.Known force(Definition definition) {
    if (definition instanceof Definition.Passed argument) {
      argument.used = true;
      return argument.known;
    }
    if (!(definition instanceof Definition.Deferred let)) {
      return (Definition.Known) definition;
    }
    Definition.Known meaning = known.get(let);
    if (meaning == null) {
      meaning = new Elaborator(host, let.moment.usedAt(moment), known).define(let);
      known.put(let, meaning);
    }
    return meaning;
  }

  private Definition.Known define(Definition.Deferred let) {
    if (let.expression instanceof Expr.Lambda lambda) {
      return new Definition.Known(new Lambda(lambda, let.names, let.isFunctional));
    }
    Definition.Known meaning = stored(let.expression, let.names);
    return let.isFunctional
        ? new Definition.Known(functional(meaning.value()), meaning.conditions())
        : meaning;
  }

  private static Value functional(Value value) {
    return TermValue.of(Site.scalar(value));
  }

  private Value dispatch(Expr expression, Site site) {
    if (expression instanceof Expr.Literal literal) {
      return literal.value();
    } else if (expression instanceof Expr.Name name) {
      return site.lookUp(name.name()).orElseGet(() -> builtin(name.name(), site));
    } else if (expression instanceof Expr.Chain chain) {
      return chain(chain, site);
    } else if (expression instanceof Expr.Invocation invocation) {
      return invoke(invocation, site);
    } else if (expression instanceof Expr.Negative negative) {
      return new Arithmetic(site).negate(site.value(negative.operand()));
    } else if (expression instanceof Expr.Not not) {
      return new Logic(site).not(Site.claim(site.value(not.operand())));
    } else if (expression instanceof Expr.Conditional choice) {
      return site.value(
          site.holds(site.value(choice.condition())) ? choice.ifTrue() : choice.ifFalse());
    } else if (expression instanceof Expr.ForAll forAll) {
      return new Quantifier(site, forAll).claim();
    } else if (expression instanceof Expr.Given) {
      throw new Inadmissible(MISPLACED_CLAUSE);
    } else if (expression instanceof Expr.Lambda lambda) {
      return new Lambda(lambda, site.names(), false);
    }
    return new Structures(site).of(expression);
  }

  private Value builtin(String name, Site site) {
    FunctionValue builtin =
        host.builtin(name).orElseThrow(() -> new Inadmissible("it has the unknown name " + name));
    return host.isConstant(builtin)
        ? Meanings.of(builtin, new Arguments(site, Map.of(), new HashSet<>()))
        : builtin;
  }

  private static Value chain(Expr.Chain chain, Site site) {
    return switch (chain.operators().get(0)) {
      case PLUS, MINUS, TIMES, DIVIDE, POWER, AT -> {
        Fold fold = new Arithmetic(site).fold(site.value(chain.operands().get(0)));
        for (int i = 1; i < chain.operands().size(); i++) {
          fold.add(chain.operators().get(i - 1), site.value(chain.operands().get(i)));
        }
        yield fold.result();
      }
      case AND -> new Logic(site).and(chain.operands());
      case OR -> new Logic(site).or(chain.operands());
      default -> new Logic(site).compare(chain);
    };
  }

  private Value invoke(Expr.Invocation invocation, Site site) {
    Value callee = site.value(invocation.function());
    if (!(callee instanceof FunctionValue function)) {
      throw Site.needs("a function", callee);
    } else if (function instanceof Lambda lambda) {
      return call(lambda, invocation.arguments(), site);
    }
    ArgumentMatcher matcher = new ArgumentMatcher(function.signature());
    Set<Condition> subject = new LinkedHashSet<>();
    boolean leads = true;
    for (Expr.Actual actual : invocation.arguments()) {
      Definition.Known argument = elaborate(actual.value(), site.names());
      matcher.add(actual, argument.value());
      site.made(actual.value(), argument.value());
      boolean first =
          actual
              .label()
              .map(label -> function.signature().indexOf(label.name()) == 0)
              .orElse(leads);
      (first ? subject : site.ledger().conditions()).addAll(argument.conditions());
      leads = false;
    }
    if (!host.builtin(function.signature().name()).equals(Optional.of(function))) {
      throw new Inadmissible("it calls a function that only the interpreter knows");
    }
    return Meanings.of(function, new Arguments(site, matcher.finish(), subject));
  }

  private Value call(Lambda lambda, List<Expr.Actual> actuals, Site site) {
    if (depth >= Limit.RECURSION.value()) {
      throw Limit.RECURSION.exceeded(depth + 1, "the depth of this recursion");
    }
    Signature signature = lambda.signature();
    ArgumentMatcher matcher = new ArgumentMatcher(signature);
    Names inner = lambda.names().and(signature.name(), new Definition.Known(lambda));
    List<Definition.Passed> arguments = new ArrayList<>();
    for (Expr.Actual actual : actuals) {
      Definition.Passed argument = new Definition.Passed(elaborate(actual.value(), site.names()));
      matcher.add(actual, argument.known.value());
      site.made(actual.value(), argument.known.value());
      String name =
          actual
              .label()
              .map(Expr.Name::name)
              .orElseGet(() -> signature.parameters().get(arguments.size()).name());
      inner = inner.and(name, argument);
      arguments.add(argument);
    }
    matcher.finish();
    depth++;
    try {
      Definition.Known body = elaborate(lambda.definition().body(), inner);
      site.ledger().conditions().addAll(body.conditions());
      Value result = body.value();
      arguments.stream()
          .filter(argument -> !argument.used)
          .forEach(argument -> site.ledger().conditions().addAll(argument.known.conditions()));
      return lambda.givesFunctional() ? functional(result) : result;
    } finally {
      depth--;
    }
  }

  /** A function that a script defined, with the names that it saw then. */
  private record Lambda(Expr.Lambda definition, Names names, boolean givesFunctional)
      implements FunctionValue {
    @Override
    public Signature signature() {
      return definition.signature();
    }
  }
}
