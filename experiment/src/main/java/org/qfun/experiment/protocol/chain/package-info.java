/**
 * The protocols made of independent shots, the chain and the SWAP test, simulated exactly at a cost
 * that does not grow with the number of shots.
 */
@NullMarked
package org.qfun.experiment.protocol.chain;

import org.jspecify.annotations.NullMarked;
