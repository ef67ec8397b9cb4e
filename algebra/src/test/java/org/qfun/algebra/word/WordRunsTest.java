package org.qfun.algebra.word;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** A word held as runs behaves as the plain list of its letters. */
class WordRunsTest {
  private static final List<Letter> ALPHABET =
      List.of(
          Letter.observable("A", 0),
          Letter.state("rho", 1),
          Letter.observable("B", 2),
          Letter.state("sigma", 3));

  private static List<Letter> letters(Random random) {
    return random
        .ints(1 + random.nextInt(8), 0, 1 + random.nextInt(4))
        .mapToObj(ALPHABET::get)
        .toList();
  }

  @Property(seed = "1", tries = 500)
  void slicesProductsAndRotations(@ForAll Random random) {
    List<Letter> plain = letters(random);
    Word word = Word.of(plain);
    int cut = random.nextInt(plain.size() + 1);
    assertThat(word.slice(0, cut).letters()).isEqualTo(plain.subList(0, cut));
    assertThat(word.slice(0, cut).times(word.slice(cut, plain.size()))).isEqualTo(word);
    List<Letter> turned = new ArrayList<>(plain);
    Collections.rotate(turned, -cut);
    assertThat(word.rotated(cut)).isEqualTo(Word.of(turned));
    assertThat(Necklaces.canonical(Word.of(turned))).isEqualTo(Necklaces.canonical(word));
  }
}
