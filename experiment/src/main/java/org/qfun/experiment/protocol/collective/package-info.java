/**
 * The joint measurement of the estimators of tr(O rho^k) and tr(rho^k) on n copies, of Chen, Wang,
 * Yu and Zhang (arXiv:2505.16715), simulated exactly through Schur-Weyl duality.
 */
@NullMarked
package org.qfun.experiment.protocol.collective;

import org.jspecify.annotations.NullMarked;
