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
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.qfun.algebra.support.Cancellation;
import org.qfun.algebra.support.QfunException;

/**
 * Writes files whole or not at all: a failure, Ctrl-C or SIGTERM leaves what was there before, and
 * nothing else. A link is followed, and permissions are kept.
 */
public final class AtomicFiles {
  /** For each file to be replaced, the finished draft beside it. */
  private final Map<Path, Path> drafts = new LinkedHashMap<>();

  private final List<Path> temporary = new ArrayList<>();
  private boolean closed;

  private AtomicFiles() {}

  /** Writes the contents of a file. */
  @FunctionalInterface
  public interface Contents {
    void writeTo(OutputStream out) throws IOException;

    /** Text, as UTF-8. */
    static Contents of(String text) {
      return out -> out.write(text.getBytes(StandardCharsets.UTF_8));
    }
  }

  public static void write(Path file, String text) {
    write(file, Contents.of(text));
  }

  public static void write(Path file, Contents contents) {
    write(List.of(file), k -> contents);
  }

  /**
   * Writes all of the files or none.
   *
   * @param contents of the file with an index; asked for once and in turn, so one is held at a time
   */
  public static void write(List<Path> files, IntFunction<Contents> contents) {
    AtomicFiles batch = new AtomicFiles();
    Thread onExit = new Thread(batch::close);
    unlessExiting(() -> Runtime.getRuntime().addShutdownHook(onExit));
    try {
      for (int k = 0; k < files.size(); k++) {
        batch.draft(files.get(k), contents.apply(k));
      }
      batch.replaceAll();
    } finally {
      batch.close();
      unlessExiting(() -> Runtime.getRuntime().removeShutdownHook(onExit));
    }
  }

  private static void unlessExiting(Runnable change) {
    try {
      change.run();
    } catch (IllegalStateException exiting) {
      // The hooks are fixed once the JVM has begun to exit.
    }
  }

  private void draft(Path file, Contents contents) {
    boolean exists = Files.exists(file);
    if (exists && !Files.isRegularFile(file)) {
      String kind = Files.isDirectory(file) ? "a folder" : "not a regular file";
      throw new QfunException("cannot write " + file + ": it is " + kind);
    }
    if (exists && !Files.isWritable(file)) {
      throw new QfunException("cannot write " + file + ": it is read-only");
    }
    try {
      Path target = exists ? file.toRealPath() : file.toAbsolutePath();
      Path draft = beside(target);
      if (drafts.put(target, draft) != null) {
        throw new QfunException("cannot write " + file + ": it is linked to another of the files");
      }
      try (FileChannel channel = create(draft)) {
        if (exists && Files.getFileAttributeView(target, PosixFileAttributeView.class) != null) {
          Files.setPosixFilePermissions(draft, Files.getPosixFilePermissions(target));
        }
        OutputStream out = new BufferedOutputStream(Channels.newOutputStream(channel), 1 << 16);
        contents.writeTo(out);
        out.flush();
        channel.force(false);
      }
    } catch (IOException e) {
      Cancellation.check();
      throw FileErrors.of("write", file, e);
    }
  }

  private synchronized Path beside(Path target) {
    String tag = Long.toHexString(ThreadLocalRandom.current().nextLong());
    Path path = target.resolveSibling(".qfun-" + tag + ".tmp");
    temporary.add(path);
    return path;
  }

  private synchronized FileChannel create(Path draft) throws IOException {
    requireOpen();
    return FileChannel.open(draft, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
  }

  /** The lock makes an exit wait for the last renaming. If one fails, the others are undone. */
  private synchronized void replaceAll() {
    requireOpen();
    Deque<Undo> undo = new ArrayDeque<>();
    for (Map.Entry<Path, Path> entry : drafts.entrySet()) {
      Path target = entry.getKey();
      try {
        boolean kept = drafts.size() > 1 && Files.exists(target);
        if (kept) {
          undo.push(new Undo(target, Files.move(target, beside(target))));
        }
        Files.move(entry.getValue(), target, StandardCopyOption.ATOMIC_MOVE);
        if (!kept) {
          undo.push(new Undo(target, null));
        }
      } catch (IOException e) {
        undo.forEach(this::restore);
        throw FileErrors.of("write", target, e);
      }
    }
  }

  private record Undo(Path target, @Nullable Path old) {}

  private void restore(Undo step) {
    Path old = step.old;
    try {
      if (old == null) {
        Files.delete(step.target);
      } else {
        Files.move(old, step.target, StandardCopyOption.ATOMIC_MOVE);
      }
    } catch (IOException e) {
      // Better a hidden file than lost contents.
      temporary.remove(old);
    }
  }

  private void requireOpen() {
    Cancellation.check();
    if (closed) {
      throw new CancellationException("interrupted");
    }
  }

  private synchronized void close() {
    closed = true;
    temporary.forEach(path -> path.toFile().delete());
  }
}
