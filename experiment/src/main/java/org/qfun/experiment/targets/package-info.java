/**
 * Targets as an experimenter sees them: expressions in quantities tr(O f(rho)). Observables are
 * known here, and of a state only its letter and its dimension.
 */
@NullMarked
package org.qfun.experiment.targets;

import org.jspecify.annotations.NullMarked;
