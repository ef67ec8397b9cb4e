package org.qfun.formats.io;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.qfun.algebra.support.QfunException;

/** Failures of the file system, in a user's words. */
final class FileErrors {
  private FileErrors() {}

  static QfunException of(String verb, Path file, IOException failure) {
    return new QfunException("cannot " + verb + " " + file + ": " + cause(verb, failure));
  }

  private static String cause(String verb, IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return verb.equals("read") ? "there is no such file" : "its folder does not exist";
    }
    if (failure instanceof AccessDeniedException) {
      return "permission denied";
    }
    String reason =
        failure instanceof FileSystemException system ? system.getReason() : failure.getMessage();
    return reason == null ? "the system refused" : reason.toLowerCase(Locale.ROOT);
  }
}
