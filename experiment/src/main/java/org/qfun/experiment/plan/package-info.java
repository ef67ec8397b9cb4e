/** How many copies each protocol needs and how it spends them, decided without any state. */
@NullMarked
package org.qfun.experiment.plan;

import org.jspecify.annotations.NullMarked;
