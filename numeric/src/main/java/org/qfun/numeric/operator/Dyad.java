package org.qfun.numeric.operator;

import java.util.Optional;
import org.qfun.numeric.linear.Eigensystem;
import org.qfun.numeric.linear.Matrix;
import org.qfun.numeric.linear.Scalar;

/** |ket⟩⟨bra| in floats: what a product with a pure state is, so that tr(Hψ) needs no matrix. */
record Dyad(Matrix ket, Matrix bra) implements Operator {
  /** The two vectors of an operator that is held as such. */
  static Optional<Dyad> of(Operator a) {
    if (a instanceof Projector pure) {
      return Optional.of(new Dyad(pure.vector(), pure.vector()));
    }
    return a instanceof Dyad dyad ? Optional.of(dyad) : Optional.empty();
  }

  @Override
  public long rows() {
    return ket.rows();
  }

  @Override
  public long columns() {
    return bra.rows();
  }

  @Override
  public Matrix dense() {
    return ket.times(bra.adjoint());
  }

  @Override
  public Scalar trace() {
    return bra.inner(ket);
  }

  @Override
  public Matrix times(Matrix columns) {
    return ket.times(bra.adjoint().times(columns));
  }

  @Override
  public Eigensystem eigensystem() {
    return Eigensystem.of(dense().hermitianPart());
  }
}
