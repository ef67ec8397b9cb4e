package org.qfun.formats.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.qfun.algebra.support.QfunException;

/** NumPy and SciPy wrote the samples from arange(24).reshape(2, 3, 4). */
class ArrayFilesTest {
  private static String shown(String file, String variable) throws IOException {
    Datum record = DataFiles.read(AccountingTest.resource("/files/" + file), file, Loading.ANY);
    return AccountingTest.show(((Datum.Fields) record).fields().get(variable));
  }

  @ParameterizedTest
  @CsvSource({"npz, c, 0", "npz, fortran, 0", "npz, z, 2", "mat, c, 0", "mat, z, 2"})
  void theLastIndexRunsFastest(String ending, String variable, int slope) throws IOException {
    byte[] bytes = AccountingTest.resource("/files/arrays." + ending);
    NdArray array = (NdArray) ArrayFiles.read(bytes, "arrays").get(variable);
    assertThat(array.shape()).containsExactly(2, 3, 4);
    for (int k = 0; k < 24; k++) {
      assertThat(new double[] {array.re(k), array.im(k)}).containsExactly(k, slope * k);
    }
  }

  @Test
  void stacksCellsAndStructsBecomeListsAndRecords() throws IOException {
    assertThat(shown("arrays.npz", "c")).startsWith("[(0 1 2 3; 4 5 6 7; 8 9 10 11), (12 ");
    assertThat(shown("arrays.mat", "c")).startsWith("[(0 4 8; 12 16 20), (1 ");
    assertThat(shown("arrays.npz", "bases")).isEqualTo("['XZ', 'Y']");
    assertThat(shown("arrays.mat", "cells")).isEqualTo("[[0, 1, 2], [10, 11, 12]]");
    assertThat(shown("arrays.mat", "run")).isEqualTo("{name: 'Néel', psi: [0.6, 0+0.8j]}");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "/files/savemat.mat",
        "/inputs/rho-sparse.mat",
        "/files/streamed.npz",
        "/files/half.npy"
      })
  void aFileThatIsCutAnywhereIsRefused(String name) throws IOException {
    byte[] bytes = AccountingTest.resource(name);
    for (int length = 20; length < bytes.length; length++) {
      byte[] start = Arrays.copyOf(bytes, length);
      assertThatThrownBy(() -> DataFiles.read(start, name, Loading.ANY), "%d bytes", length)
          .isInstanceOf(QfunException.class);
    }
  }
}
