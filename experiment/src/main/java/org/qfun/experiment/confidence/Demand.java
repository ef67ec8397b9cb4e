package org.qfun.experiment.confidence;

/** The wish that an estimate with this tail be off by at most {@code radius}. */
public record Demand(Tail tail, double radius) {}
