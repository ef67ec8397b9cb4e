/**
 * What every module needs around its mathematics: users' errors, limits, threads and cancellation.
 */
@NullMarked
package org.qfun.algebra.support;

import org.jspecify.annotations.NullMarked;
