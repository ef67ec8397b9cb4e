package org.qfun.algebra.symmetric;

import static org.qfun.algebra.symmetric.NecklaceAlphabet.OF_X;
import static org.qfun.algebra.symmetric.NecklaceAlphabet.OF_Y;
import static org.qfun.algebra.symmetric.NecklaceKeys.after;
import static org.qfun.algebra.symmetric.NecklaceKeys.count;
import static org.qfun.algebra.symmetric.NecklaceKeys.indexOf;
import static org.qfun.algebra.symmetric.NecklaceKeys.join;
import static org.qfun.algebra.symmetric.NecklaceKeys.splice;
import static org.qfun.algebra.symmetric.NecklaceKeys.split;
import static org.qfun.algebra.symmetric.NecklaceKeys.without;

import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import org.qfun.algebra.number.Integers;
import org.qfun.algebra.symmetric.NecklaceAlphabet.Role;
import org.qfun.algebra.symmetric.NecklaceAlphabet.Symbol;

/** The steps that lead from X and Y side by side to the product of each overlap, exactly once. */
final class Moves {
  private final NecklaceAlphabet spelling;

  /** Takes a partial result, with the number of ways to get there. */
  interface Sink {
    void accept(String partial, BigInteger ways);
  }

  /** Hands on all that a partial result can become, each in its one form. */
  interface Move {
    void from(String partial, BigInteger ways, Sink next);
  }

  private Moves(NecklaceAlphabet spelling) {
    this.spelling = spelling;
  }

  /** The copies of Y are decided, and then the edges of each run get their lengths. */
  static List<Move> of(NecklaceAlphabet spelling) {
    Moves moves = new Moves(spelling);
    List<Move> all = new ArrayList<>();
    for (NecklaceAlphabet.Run run : spelling.runsOfY()) {
      for (int left = spelling.symbol(run.undecided()).length(); left > 0; left--) {
        all.add(moves.decide(run, left));
      }
    }
    // In the order of their chars, so that sorted neighbours stay sorted.
    spelling.edges().forEach(edge -> all.add(moves.lengthen(edge)));
    return all;
  }

  /** A run of Y shares no further copy, or shares its next with any copy of X that is left. */
  private Move decide(NecklaceAlphabet.Run run, int left) {
    char mark = run.undecided();
    char edge = run.unshared();
    char state = spelling.symbol(mark).settled();
    return (partial, ways, next) -> {
      int place = partial.indexOf(mark);
      if (place < 0) {
        next.accept(partial, ways);
        return;
      }
      next.accept(spelling.normal(split(partial.replace(mark, edge))), ways);
      String opened;
      if (left > 1) {
        opened = splice(partial, place, edge, OF_Y, mark);
      } else {
        // With all of its copies shared, the edges of a run are empty.
        opened = splice(partial, place, OF_Y);
        opened = edge == state ? opened : without(opened, edge);
      }
      share(opened, state, ways, next);
    };
  }

  /** Identifies the chosen copy of Y with a free copy of X, or with a copy inside an edge. */
  private void share(String partial, char state, BigInteger ways, Sink next) {
    for (int i = 0; i < partial.length(); i++) {
      char c = partial.charAt(i);
      Symbol symbol = spelling.symbol(c);
      String opened;
      if (c == NecklaceAlphabet.free(state)) {
        opened = splice(partial, i, OF_X);
      } else if (symbol.role() != Role.EDGE_OF_X || symbol.settled() != state) {
        continue;
      } else if (copiesInEdges(partial, c) > 1) {
        opened = splice(partial, i, c, OF_X, c);
      } else {
        opened = without(splice(partial, i, OF_X), c);
      }
      next.accept(spelling.normal(identify(opened, state)), ways);
    }
  }

  /** Cuts the necklaces at the two copies and joins the ends crosswise. One copy remains. */
  private static List<String> identify(String partial, char state) {
    List<String> necklaces = split(partial);
    String host = necklaces.remove(indexOf(necklaces, OF_Y));
    String rest = after(host, host.indexOf(OF_Y)) + state;
    int cut = rest.indexOf(OF_X);
    if (cut >= 0) {
      necklaces.add(rest.substring(0, cut));
      necklaces.add(rest.substring(cut + 1));
    } else {
      String guest = necklaces.remove(indexOf(necklaces, OF_X));
      necklaces.add(after(guest, guest.indexOf(OF_X)) + rest);
    }
    return necklaces;
  }

  /** Writes out the private copies of a run, if that is still to be done. */
  private Move lengthen(char edge) {
    return (partial, ways, next) -> {
      if (partial.indexOf(edge) < 0) {
        next.accept(partial, ways);
      } else {
        spread(partial, edge, copiesInEdges(partial, edge), ways, next);
      }
    };
  }

  private int copiesInEdges(String partial, char edge) {
    return spelling.symbol(edge).length() - (count(partial, edge) - 1);
  }

  /** In every way. If m edges are in a row, the C(k + m − 1, k) ways to give them k look alike. */
  private void spread(String partial, char edge, int copies, BigInteger ways, Sink next) {
    if (copies == 0) {
      next.accept(join(split(without(partial, edge))), ways);
      return;
    }
    int from = partial.indexOf(edge);
    int to = from;
    while (partial.charAt(to) == edge) {
      to++;
    }
    int m = to - from;
    String letter = String.valueOf(spelling.symbol(edge).settled());
    for (int k = partial.indexOf(edge, to) < 0 ? copies : 0; k <= copies; k++) {
      String longer = partial.substring(0, from) + letter.repeat(k) + partial.substring(to);
      BigInteger alike = k == 0 || m == 1 ? ways : ways.multiply(Integers.binomial(k + m - 1, k));
      spread(longer, edge, copies - k, alike, next);
    }
  }
}
