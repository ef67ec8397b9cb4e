package org.qfun.algebra.symmetric;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.qfun.algebra.word.Necklaces;

/** Sets of necklaces as strings, which hash and compare far faster than lists of words. */
final class NecklaceKeys {
  /** Follows each necklace. */
  static final char END = 0;

  private NecklaceKeys() {}

  static int indexOf(List<String> necklaces, char mark) {
    int index = 0;
    while (necklaces.get(index).indexOf(mark) < 0) {
      index++;
    }
    return index;
  }

  /** A necklace cut open at one char, without that char. */
  static String after(String necklace, int index) {
    return necklace.substring(index + 1) + necklace.substring(0, index);
  }

  /** The necklaces, and the canonical forms of some more. */
  static List<String> with(List<String> necklaces, String... more) {
    List<String> all = new ArrayList<>(necklaces);
    for (String necklace : more) {
      all.add(canonical(necklace));
    }
    return all;
  }

  static String canonical(String text) {
    int start = Necklaces.leastRotation(text.length(), (i, j) -> text.charAt(i) - text.charAt(j));
    return start == 0 ? text : text.substring(start) + text.substring(0, start);
  }

  /** The one string for a set of canonical necklaces. It sorts the list. */
  static String join(List<String> necklaces) {
    Collections.sort(necklaces);
    StringBuilder text = new StringBuilder();
    necklaces.forEach(necklace -> text.append(necklace).append(END));
    return text.toString();
  }

  static List<String> split(String partial) {
    List<String> necklaces = new ArrayList<>();
    for (int start = 0; start < partial.length(); ) {
      int end = partial.indexOf(END, start);
      necklaces.add(partial.substring(start, end));
      start = end + 1;
    }
    return necklaces;
  }
}
