/** Two copies, measured qubit against qubit, with no ancilla and no reset. */
@NullMarked
package org.qfun.experiment.protocol.pair;

import org.jspecify.annotations.NullMarked;
