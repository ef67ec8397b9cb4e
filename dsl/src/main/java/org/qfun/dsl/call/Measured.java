package org.qfun.dsl.call;

import java.util.List;
import org.qfun.dsl.value.Value;

/**
 * A value as an experiment sees it: with letters for the parts of states, and short names.
 *
 * @param reads the calls whose parts could not be given letters, and so were read
 */
public record Measured(Value value, List<String> reads) {}
