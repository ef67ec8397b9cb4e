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

  static int count(String text, char wanted) {
    int count = 0;
    for (int i = 0; i < text.length(); i++) {
      count += text.charAt(i) == wanted ? 1 : 0;
    }
    return count;
  }

  /** With other chars in the place of one. */
  static String splice(String text, int place, char... instead) {
    return text.substring(0, place) + new String(instead) + text.substring(place + 1);
  }

  static String without(String text, char unwanted) {
    char[] chars = text.toCharArray();
    int kept = 0;
    for (char c : chars) {
      chars[kept] = c;
      kept += c == unwanted ? 0 : 1;
    }
    return new String(chars, 0, kept);
  }

  /** A necklace cut open at one char, without that char. */
  static String after(String necklace, int index) {
    return necklace.substring(index + 1) + necklace.substring(0, index);
  }

  private static String canonical(String text) {
    int start = Necklaces.leastRotation(text.length(), (i, j) -> text.charAt(i) - text.charAt(j));
    return start == 0 ? text : text.substring(start) + text.substring(0, start);
  }

  /** The one string for a set of necklaces. It changes the list. */
  static String join(List<String> necklaces) {
    necklaces.replaceAll(NecklaceKeys::canonical);
    Collections.sort(necklaces);
    StringBuilder text = new StringBuilder(64);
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
