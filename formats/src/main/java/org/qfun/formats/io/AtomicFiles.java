package org.qfun.formats.io;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFileAttributeView;
import java.util.concurrent.ThreadLocalRandom;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;

/** Writes a file whole or not at all: a failure leaves what was there before. */
public final class AtomicFiles {
  private AtomicFiles() {}

  /** Writes the contents of a file. */
  @FunctionalInterface
  public interface Contents {
    void writeTo(OutputStream out) throws IOException;
  }

  /** Writes text as UTF-8. */
  public static void write(Path file, String text) {
    write(file, out -> out.write(text.getBytes(StandardCharsets.UTF_8)));
  }

  /** Writes beside the file and renames. A link is followed, and permissions are kept. */
  public static void write(Path file, Contents contents) {
    try {
      boolean exists = Files.exists(file);
      if (exists && !Files.isRegularFile(file)) {
        String kind = Files.isDirectory(file) ? "a folder" : "not a regular file";
        throw new QfunException("cannot write " + file + ": it is " + kind);
      }
      if (exists && !Files.isWritable(file)) {
        throw new QfunException("cannot write " + file + ": it is read-only");
      }
      replace(exists ? file.toRealPath() : file.toAbsolutePath(), exists, contents);
    } catch (IOException e) {
      Cancellation.check();
      throw FileErrors.of("write", file, e);
    }
  }

  private static void replace(Path target, boolean exists, Contents contents) throws IOException {
    String tag = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path draft = target.resolveSibling(".qfun-" + tag + ".tmp");
    try {
      try (FileChannel channel =
          FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
        if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        contents.writeTo(out);
        out.flush();
        channel.force(false);
      }
      Files.move(draft, target, StandardCopyOption.ATOMIC_MOVE);
    } finally {
      Files.deleteIfExists(draft);
    }
  }
}
