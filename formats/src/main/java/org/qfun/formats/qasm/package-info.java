/**
 * Reads OpenQASM 2 and 3 programs of gates. What comes out is standard gates and numbers alone, so
 * no name or comment of the user's can reach a circuit that qfun writes.
 */
@NullMarked
package org.qfun.formats.qasm;

import org.jspecify.annotations.NullMarked;
