package org.qfun.notices;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/** Other people's code under one licence: a row of {@code third-party.txt}, which explains it. */
record ThirdPartyCode(
    String name,
    String licence,
    String home,
    List<String> artifacts,
    List<String> contents,
    List<String> texts) {
  private static final Pattern RELOCATED =
      Pattern.compile("(?:^|/)(?:shaded?|shadow|repackaged|relocated|third_?party|vendor(?:ed)?)/");

  static List<ThirdPartyCode> read(Path table) throws IOException {
    return Files.readAllLines(table).stream()
        .filter(line -> !line.isBlank() && !line.startsWith("#"))
        .map(ThirdPartyCode::parse)
        .toList();
  }

  private static ThirdPartyCode parse(String row) {
    String[] cells = row.strip().split("\\s*\\|\\s*", -1);
    if (cells.length != 6 || List.of(cells).contains("")) {
      throw new IllegalArgumentException("a row needs six cells, none of them empty: " + row);
    }
    return new ThirdPartyCode(
        cells[0], cells[1], cells[2], words(cells[3]), words(cells[4]), words(cells[5]));
  }

  private static List<String> words(String cell) {
    return List.of(cell.split("\\s+"));
  }

  /** A jar's own package does not vouch for code that was moved into it. */
  boolean holdsPackage(String folder) {
    return contents.stream()
        .filter(own -> own.endsWith("/") && folder.startsWith(own))
        .anyMatch(own -> !RELOCATED.matcher(folder.substring(own.length())).find());
  }

  boolean holdsBinary(String path) {
    return contents.stream().anyMatch(path.substring(path.lastIndexOf('/') + 1)::startsWith);
  }
}
