package org.qfun.experiment.targets;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import java.util.OptionalInt;
import java.util.Random;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.qfun.algebra.word.Letter;
import org.qfun.numeric.interval.ElementaryFunction;
import org.qfun.numeric.interval.Interval;
import org.qfun.numeric.operator.PauliSum;
import org.qfun.numeric.state.Observable;

class TraceExpressionTest {
  private static final Source SOURCE =
      new Source(
          Letter.state("rho", 0),
          new Weight("O", Observable.of(PauliSum.of("Z"))),
          OptionalInt.of(3));
  private static final MomentSum TOP = MomentSum.moment(SOURCE, 2);
  private static final MomentSum BOTTOM = MomentSum.moment(SOURCE.unweighted(), 2);

  private static TraceExpression random(Random random, int depth) {
    if (depth == 0) {
      return List.of(
              TOP,
              BOTTOM,
              new TraceExpression.Constant(-1.5),
              new TraceExpression.Cooled(TOP, BOTTOM, SOURCE.weight().range()))
          .get(random.nextInt(4));
    }
    TraceExpression x = random(random, depth - 1);
    TraceExpression positive =
        new TraceExpression.Sum(List.of(TraceExpression.power(x, 2), BOTTOM));
    return switch (random.nextInt(7)) {
      case 0 -> new TraceExpression.Sum(List.of(x, random(random, depth - 1)));
      case 1 -> new TraceExpression.Product(x, random(random, depth - 1));
      case 2 ->
          new TraceExpression.Extreme(random.nextBoolean(), List.of(x, random(random, depth - 1)));
      case 3 -> TraceExpression.power(x, 2 + random.nextInt(2));
      case 4 ->
          TraceExpression.power(positive, List.of(-2.0, -1.0, 0.5, 1.5).get(random.nextInt(4)));
      case 5 -> TraceExpression.power(new TraceExpression.Applied(ElementaryFunction.ABS, x), 0.5);
      default ->
          new TraceExpression.Applied(ElementaryFunction.values()[random.nextInt(5)], positive);
    };
  }

  @Property(seed = "3", tries = 2000)
  void intervalsHoldTheValueAndAreNoWiderThanPromised(@ForAll long seed) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    TraceExpression expression = random(random, 2);
    double purity = random.nextDouble(0.34, 1);
    double moment = purity * random.nextDouble(-1, 1);
    double width = Math.pow(10, -random.nextDouble(4));
    double shift = random.nextDouble(-0.5, 0.5) * width;
    Interval found =
        expression.over(
            q ->
                Interval.around(q.equals(TOP) ? moment + shift : purity - shift, width / 2)
                    .clampTo(q.range()));
    assertThat(found.contains(expression.at(q -> q.equals(TOP) ? moment : purity))).isTrue();
    assertThat(found.width())
        .isLessThanOrEqualTo(
            expression.width(Quantity::range, q -> width) + 1e-11 * (1 + found.magnitude()));
  }
}
