package org.qfun.experiment.estimate;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Estimates whose intervals all hold at once, except with the probability that was asked for.
 *
 * @param approximate whether the intervals rest on an approximation, which a remark then names
 * @param groups into how many sets of copies the targets were split
 * @param remarks on how the copies were spent, and on what the intervals cover
 */
public record Estimate(
    String method,
    boolean approximate,
    BigInteger copies,
    int groups,
    List<Row> rows,
    List<String> remarks) {
  public static final String APPROXIMATE =
      "approximate: the outcomes were drawn from the large-n limit, not the exact law";

  /** With the copies of pilot runs counted. */
  public Estimate after(BigInteger pilots) {
    String remark =
        String.format(
            Locale.ROOT,
            "%,d of the copies went to pilot runs, to find how many were needed",
            pilots);
    return pilots.signum() == 0
        ? this
        : new Estimate(
            method,
            approximate,
            copies.add(pilots),
            groups,
            rows,
            Stream.concat(remarks.stream(), Stream.of(remark)).toList());
  }

  /** For outcomes that were drawn from the large-n limit. */
  public Estimate approximated() {
    return new Estimate(
        method,
        true,
        copies,
        groups,
        rows,
        Stream.concat(Stream.of(APPROXIMATE), remarks.stream()).toList());
  }

  /** All that a reader of the rows should know. */
  public List<String> notes() {
    List<String> notes = new ArrayList<>(remarks);
    rows.forEach(
        row ->
            row.warning()
                .ifPresent(
                    warning ->
                        notes.add(
                            row.target() + ": " + warning + ", so rely on the interval alone")));
    return notes;
  }
}
