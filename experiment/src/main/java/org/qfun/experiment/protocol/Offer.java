package org.qfun.experiment.protocol;

import java.math.BigInteger;
import java.util.function.Supplier;
import org.qfun.experiment.estimate.Estimate;

/**
 * An experiment that is ready to run, and what it is expected to cost.
 *
 * @param cost for a precision, the copies; for given copies, the largest error of a quantity in
 *     units of its scale
 * @param quick whether its simulation takes a few seconds at most, in every state of the dimension
 * @param qubits the most that it holds at one time
 * @param run gives an estimate that counts only the copies on which its intervals rest
 */
public record Offer(
    double cost, boolean quick, Supplier<BigInteger> qubits, Supplier<Estimate> run) {}
