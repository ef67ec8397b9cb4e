package org.qfun.verifier.checker;

import java.util.ArrayList;
import java.util.List;

/**
 * Words in observables and states, spelled with one char a letter. Observables sort before states,
 * and each kind in the order of declaration.
 */
final class Words {
  static final int MAX_LETTERS = 0x4000;

  /** Letters from here on come from {@link StandIns}. Like states, they commute with nothing. */
  static final int STAND_INS = 2 * MAX_LETTERS;

  /** The stand-ins before these are powers of states. */
  static final int UNKNOWNS = 3 * MAX_LETTERS;

  private Words() {}

  static boolean isUnknown(int letter) {
    return letter >= UNKNOWNS;
  }

  static boolean isStandIn(int letter) {
    return letter >= STAND_INS;
  }

  /** Where the letter at some position stops repeating. */
  static int endOfRun(String word, int start) {
    int end = start;
    while (end < word.length() && word.charAt(end) == word.charAt(start)) {
      end++;
    }
    return end;
  }

  static char letter(Term symbol) {
    return (char) (symbol.id() + (symbol.is(Op.STATE) ? MAX_LETTERS : 0));
  }

  /** Each of some letters once, in the order of declaration. */
  static String distinct(String letters) {
    int[] sorted = letters.chars().distinct().sorted().toArray();
    return new String(sorted, 0, sorted.length);
  }

  static boolean isState(int letter) {
    return letter >= MAX_LETTERS;
  }

  /** The states of a word, in order. */
  static String states(String word) {
    StringBuilder states = new StringBuilder();
    word.chars().filter(Words::isState).forEach(state -> states.append((char) state));
    return states.toString();
  }

  static String join(String left, String right) {
    Budget.spend(1 + ((double) left.length() + right.length()) / 4);
    return left + right;
  }

  static String reversed(String word) {
    char[] letters = new char[word.length()];
    for (int i = 0; i < letters.length; i++) {
      letters[i] = word.charAt(letters.length - 1 - i);
    }
    return new String(letters);
  }

  static String rotated(String word, int start) {
    return start == 0 ? word : word.substring(start) + word.substring(0, start);
  }

  /** The least rotation, by Duval's factorization of the doubled word, in linear time. */
  static String necklace(String word) {
    Budget.spend(1 + word.length() / 4.0);
    String twice = word + word;
    int best = 0;
    for (int start = 0; start < word.length(); ) {
      best = start;
      int behind = start;
      int ahead = start + 1;
      for (; ahead < twice.length() && twice.charAt(behind) <= twice.charAt(ahead); ahead++) {
        behind = twice.charAt(behind) < twice.charAt(ahead) ? start : behind + 1;
      }
      while (start <= behind) {
        start += ahead - behind;
      }
    }
    return rotated(word, best);
  }

  /** A word that holds a state, turned backwards until it ends in one. */
  static String endingInState(String word) {
    int end = word.length();
    while (!isState(word.charAt(end - 1))) {
      end--;
    }
    return rotated(word, end);
  }

  /** The copies along a trace: each is some observables and then a state. */
  static List<String> copies(String necklace) {
    String word = endingInState(necklace);
    List<String> copies = new ArrayList<>();
    for (int start = 0, i = 0; i < word.length(); i++) {
      if (isState(word.charAt(i))) {
        copies.add(word.substring(start, i + 1));
        start = i + 1;
      }
    }
    return copies;
  }
}
