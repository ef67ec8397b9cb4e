package org.qfun.dsl.interpreter;

import java.util.function.Supplier;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.source.Exhaustion;
import org.qfun.dsl.source.ScriptException;
import org.qfun.dsl.source.Span;

/** Gives a place to whatever goes wrong in a piece of work, running out of memory included. */
final class FaultLocator {
  private FaultLocator() {}

  static <T> T at(Span span, Supplier<T> work) {
    try {
      return work.get();
    } catch (QfunException e) {
      throw ScriptException.at(span, e);
    } catch (StackOverflowError e) {
      throw ScriptException.at(span, Exhaustion.stack());
    } catch (OutOfMemoryError e) {
      throw ScriptException.at(span, Exhaustion.memory());
    } catch (RuntimeException e) {
      // A pool of threads hands on its workers' errors as causes.
      throw e.getCause() instanceof OutOfMemoryError
          ? ScriptException.at(span, Exhaustion.memory())
          : e;
    }
  }

  static void run(Span span, Runnable work) {
    at(
        span,
        () -> {
          work.run();
          return span;
        });
  }
}
