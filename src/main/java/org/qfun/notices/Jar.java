package org.qfun.notices;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HexFormat;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;

/** What a jar holds: folders of classes, other binaries, and its licence files by path. */
record Jar(String name, Set<String> packages, Set<String> binaries, Map<String, String> notices) {
  private static final Pattern NOTICE =
      Pattern.compile("(?i)(licen[cs]e|notice|copying|copyright)[^/]*$");

  /** How ELF, PE, COFF, Mach-O, ar and zip files begin. Their names follow no one rule. */
  private static final Pattern BINARY =
      Pattern.compile("7f454c46|4d5a....|6486....|0000ffff|c[ef]faedfe|cafebabe|213c6172|504b0304");

  static Jar read(Path file) throws IOException {
    Jar jar =
        new Jar(file.getFileName().toString(), new TreeSet<>(), new TreeSet<>(), new TreeMap<>());
    try (ZipFile zip = new ZipFile(file.toFile())) {
      for (ZipEntry entry : Collections.list(zip.entries())) {
        String path = entry.getName();
        if (entry.isDirectory() || path.endsWith("module-info.class")) {
          continue;
        }
        if (path.endsWith(".class")) {
          jar.packages.add(path.replaceAll("^META-INF/versions/\\d+/|[^/]*$", ""));
          continue;
        }
        try (InputStream in = zip.getInputStream(entry)) {
          if (NOTICE.matcher(path).find()) {
            jar.notices.put(path, text(in.readAllBytes()));
          } else if (BINARY.matcher(HexFormat.of().formatHex(in.readNBytes(4))).matches()) {
            jar.binaries.add(path);
          }
        }
      }
    }
    return jar;
  }

  private static String text(byte[] bytes) {
    String text = new String(bytes, StandardCharsets.UTF_8);
    return text.contains("\uFFFD") ? new String(bytes, StandardCharsets.ISO_8859_1) : text;
  }

  /** The name without version and classifier. */
  String artifact() {
    return name.replaceFirst("-\\d.*", "");
  }
}
