package org.qfun.verifier;

import java.util.Optional;
import org.qfun.verifier.witness.Witness;

/** What the verifier says of a claim. */
public sealed interface Verdict {
  /** "proved", "refuted" or "unknown". */
  String label();

  /** Which n, which letters and which assumptions the verdict is about. */
  String scope();

  /** The kernel has checked a proof. */
  record Proved(Proof proof) implements Verdict {
    @Override
    public String label() {
      return "proved";
    }

    @Override
    public String scope() {
      return proof.scope();
    }
  }

  /** The claim was evaluated at the witness, and fails there. */
  record Refuted(Witness witness, String scope) implements Verdict {
    @Override
    public String label() {
      return "refuted";
    }
  }

  /**
   * Neither a proof nor a counterexample was found.
   *
   * @param remaining a claim that would finish the proof, if one is known besides the whole
   */
  record Unknown(String reason, String scope, Optional<String> remaining) implements Verdict {
    @Override
    public String label() {
      return "unknown";
    }
  }
}
