package org.qfun.formats.qasm;

import java.util.List;

/** A circuit of standard gates that acts on qubits in the state 0. */
public record Preparation(int qubits, List<AppliedGate> operations) {}
