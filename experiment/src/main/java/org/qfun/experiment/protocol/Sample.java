package org.qfun.experiment.protocol;

import java.util.List;

/**
 * Raw outcomes.
 *
 * @param runs each with one number a target
 * @param notes what a reader of the numbers should know
 */
public record Sample(String method, boolean approximate, List<double[]> runs, List<String> notes) {}
