package org.qfun.dsl.source;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Locale;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;

/** Reads scripts as editors save them: UTF-8, UTF-16 or Windows-1252, with or without a BOM. */
public final class Sources {
  private Sources() {}

  /** The path that a user's text names, from a folder. A leading {@code ~/} is the home folder. */
  public static Path resolve(Path folder, String path) {
    try {
      return path.startsWith("~/")
          ? Path.of(System.getProperty("user.home"), path.substring(2))
          : folder.resolve(path);
    } catch (InvalidPathException e) {
      throw new QfunException("this is no file name: " + e.getReason().toLowerCase(Locale.ROOT));
    }
  }

  public static ScriptSource read(Path file) {
    if (Files.isDirectory(file)) {
      throw new QfunException(file + " is a folder, not a script");
    }
    try (InputStream in = Files.newInputStream(file)) {
      return ScriptSource.ofFile(file, text(file.toString(), in));
    } catch (NoSuchFileException e) {
      boolean near = Files.exists(Path.of(file + ".qfun"));
      throw new QfunException(
          "there is no file " + file, near ? "did you mean " + file + ".qfun?" : null);
    } catch (AccessDeniedException e) {
      throw new QfunException("cannot read " + file + ": permission is denied");
    } catch (IOException e) {
      throw new QfunException("cannot read " + file + ": " + e.getMessage());
    }
  }

  /** Reads a stream to its end, or until it passes the limit on scripts. */
  public static String text(String name, InputStream in) throws IOException {
    long most = Math.min(Limit.SCRIPT.value(), Integer.MAX_VALUE - 16L);
    byte[] bytes = in.readNBytes((int) most + 1);
    if (bytes.length > most) {
      throw Limit.SCRIPT.exceeded(Double.POSITIVE_INFINITY, name);
    }
    String text = decode(bytes);
    if (text.indexOf('\0') >= 0) {
      throw new QfunException(name + " is not a text file", "read data with load(\"file\")");
    }
    return text;
  }

  /** The text of a file, without its byte-order mark. */
  public static String decode(byte[] bytes) {
    String text = characters(bytes);
    return text.startsWith("\uFEFF") ? text.substring(1) : text;
  }

  private static String characters(byte[] bytes) {
    int first = bytes.length < 2 ? -1 : bytes[0] & 0xFF;
    int second = bytes.length < 2 ? -1 : bytes[1] & 0xFF;
    if ((first == 0xFF && second == 0xFE) || (first > 0 && second == 0)) {
      return new String(bytes, StandardCharsets.UTF_16LE);
    }
    if ((first == 0xFE && second == 0xFF) || (first == 0 && second > 0)) {
      return new String(bytes, StandardCharsets.UTF_16BE);
    }
    try {
      return StandardCharsets.UTF_8.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      return new String(bytes, Charset.forName("windows-1252"));
    }
  }
}
