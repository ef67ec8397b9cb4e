package org.qfun.formats.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.qfun.algebra.support.Limit;
import org.qfun.algebra.support.QfunException;

/** The one place where the bytes of a user's file become text. */
public final class TextFiles {
  private TextFiles() {}

  /** The bytes of a file, which is refused if it has more than the limit allows. */
  public static byte[] bytes(Path file, Limit limit) {
    if (Files.isDirectory(file)) {
      throw new QfunException("cannot read " + file + ": it is a folder");
    }
    try (InputStream in = Files.newInputStream(file)) {
      limit.check((double) Files.size(file), file.toString());
      if (Files.isRegularFile(file)) {
        return Files.readAllBytes(file);
      }
      // A pipe tells no size.
      byte[] bytes = in.readNBytes((int) Math.min(limit.value(), Integer.MAX_VALUE - 16) + 1);
      limit.check(bytes.length, file.toString());
      return bytes;
    } catch (IOException e) {
      throw FileErrors.of("read", file, e);
    }
  }

  /**
   * Decodes UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, or else Windows-1252. Every
   * line of the result ends in a line feed alone. Nothing else is changed.
   *
   * @param name names the file in an error
   */
  public static String decode(byte[] bytes, String name) {
    Charset charset = charset(bytes);
    String text;
    try {
      text = charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      if (!charset.equals(StandardCharsets.UTF_8) || startsWith(bytes, 0xEF, 0xBB, 0xBF)) {
        throw new QfunException(name + " is cut short or damaged: it is not valid " + charset);
      }
      text = new String(bytes, Charset.forName("windows-1252"));
    }
    if (text.indexOf(0) >= 0) {
      throw new QfunException(name + " is not a text file: it holds a zero byte");
    }
    int start = 0;
    while (text.startsWith("\uFEFF", start)) {
      start++;
    }
    // DOS tools mark the end of a file with Ctrl-Z.
    int end = text.length() - (text.endsWith("\u001A") ? 1 : 0);
    return text.substring(start, end).replace("\r\n", "\n").replace('\r', '\n');
  }

  /**
   * Replaces the minus signs, quotes and spaces of word processors by those of ASCII. Each
   * character keeps its place, so columns in messages stay right.
   */
  public static String plain(String text) {
    if (text.chars().allMatch(c -> c < 0x80)) {
      return text;
    }
    char[] characters = text.toCharArray();
    for (int k = 0; k < characters.length; k++) {
      characters[k] =
          switch (characters[k]) {
            case '\u2212', '\u2010', '\u2011', '\u2012', '\u2013', '\uFF0D' -> '-';
            case '\u00A0', '\u2007', '\u2009', '\u202F', '\u200B', '\u3000', '\uFEFF' -> ' ';
            case '\u201C', '\u201D', '\u201E' -> '"';
            case '\u2018', '\u2019' -> '\'';
            default -> characters[k];
          };
    }
    return new String(characters);
  }

  private static Charset charset(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName(bytes[0] == 0 ? "UTF-32BE" : "UTF-32LE");
    }
    if (startsWith(bytes, 0xFF, 0xFE) || mostlyZero(bytes, 1)) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(bytes, 0xFE, 0xFF) || mostlyZero(bytes, 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  /** UTF-16 without a mark shows itself by a zero beside each ASCII character. */
  private static boolean mostlyZero(byte[] bytes, int offset) {
    int pairs = Math.min(bytes.length / 2, 256);
    long zeros =
        IntStream.range(0, pairs)
            .filter(k -> bytes[2 * k + offset] == 0 && bytes[2 * k + 1 - offset] != 0)
            .count();
    return 2 * zeros > pairs;
  }

  private static boolean startsWith(byte[] bytes, int... mark) {
    return bytes.length >= mark.length
        && IntStream.range(0, mark.length).allMatch(k -> bytes[k] == (byte) mark[k]);
  }
}
