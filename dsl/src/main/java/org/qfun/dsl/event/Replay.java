package org.qfun.dsl.event;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Optional;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.source.Sources;
import org.qfun.verifier.checker.Checker;
import org.qfun.verifier.write.CertificateWriter;

/**
 * What the checker made of a certificate's file.
 *
 * @param text the claim that it checked, or else the place and the cause of the fault
 * @param statement what an accepted file says the user wrote: not checked, but safe to print
 */
public record Replay(Path file, boolean accepted, String text, Optional<String> statement) {

  /** It is an error, and no rejection, if the file cannot be read or is too large to check. */
  public static Replay of(Path file) {
    Checker.Result result = Checker.check(read(file), Limit.REPLAY.value());
    if (result instanceof Checker.Rejected rejected) {
      String step = rejected.step().isPresent() ? ", step " + rejected.step().getAsInt() : "";
      String place = "line " + rejected.line() + step + ": " + rejected.cause();
      if (rejected.isTooLarge()) {
        throw new QfunException(
            file + " was not checked: " + place,
            "raise the limit on work with --limit replay=VALUE, or the memory with"
                + " QFUN_OPTS=-Xmx8g");
      }
      return new Replay(file, false, place, Optional.empty());
    }
    Checker.Accepted accepted = (Checker.Accepted) result;
    return new Replay(
        file, true, accepted.text(), accepted.statement().map(CertificateWriter::visible));
  }

  private static String read(Path file) {
    try {
      Limit.FILE.check((double) Files.size(file), file.toString());
      return Sources.decode(Files.readAllBytes(file));
    } catch (NoSuchFileException e) {
      throw new QfunException("there is no file " + file);
    } catch (IOException e) {
      throw new QfunException("cannot read " + file);
    }
  }
}
