package org.qfun.experiment.device;

import java.util.List;

/** What a protocol implements if a device can run it. */
public interface Circuits {
  /** Writing circuits and reading their counts both start here, so the two agree. */
  List<CircuitLayout> layouts(DeviceTraces traces);
}
