package org.qfun.notices;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/** Writes THIRD-PARTY.txt from the jars that ship, and fails if the table misses any part. */
public final class Notices {
  private static final Path TABLE = Path.of("main/dist/third-party.txt");
  private static final Path TEXTS = Path.of("main/dist/licenses");
  private static final Path WRITTEN = Path.of("target/THIRD-PARTY.txt");
  private static final String RULE = "=".repeat(80) + "\n";
  private static final String HEAD =
      """
      The libraries in lib/, and what each holds. README.md says how to replace one.
      A licence's text is a file in this folder, or one of the jars' own, which follow the list.
      """;

  private final List<ThirdPartyCode> table;
  private final StringBuilder out = new StringBuilder(HEAD);
  private final List<String> gaps = new ArrayList<>();

  private Notices(List<ThirdPartyCode> table) {
    this.table = table;
  }

  /** Does a "write" or a "check" of the notices for the jars on its class path. */
  public static void main(String[] arguments) throws IOException {
    List<Path> libraries =
        Pattern.compile(File.pathSeparator)
            .splitAsStream(System.getProperty("java.class.path"))
            .map(Path::of)
            .filter(file -> Files.isRegularFile(file))
            .filter(file -> !file.getFileName().toString().startsWith("qfun-"))
            .toList();
    String notices = of(libraries);
    if (arguments[0].equals("write")) {
      Files.writeString(WRITTEN, notices);
    } else if (!Files.readString(WRITTEN).equals(notices)) {
      throw new IllegalStateException(
          "the jars in target/dist are not those in %s: delete that folder, or pin their versions"
              .formatted(WRITTEN));
    }
  }

  static String of(List<Path> libraries) throws IOException {
    List<Jar> jars = new ArrayList<>();
    for (Path library : libraries) {
      jars.add(Jar.read(library));
    }
    jars.sort((a, b) -> a.name().compareToIgnoreCase(b.name()));
    Notices notices = new Notices(ThirdPartyCode.read(TABLE));
    jars.forEach(notices::list);
    if (!notices.gaps.isEmpty()) {
      throw new IllegalStateException(
          TABLE + " does not cover:\n  " + String.join("\n  ", notices.gaps));
    }
    notices.quote(jars);
    return notices.out.toString();
  }

  private void list(Jar jar) {
    List<ThirdPartyCode> works =
        table.stream().filter(w -> w.artifacts().contains(jar.artifact())).toList();
    if (works.isEmpty()) {
      gaps.add(jar.name());
      return;
    }
    jar.packages().stream()
        .filter(folder -> works.stream().noneMatch(work -> work.holdsPackage(folder)))
        .forEach(folder -> gaps.add(jar.name() + ": the package " + folder));
    jar.binaries().stream()
        .filter(path -> works.stream().noneMatch(work -> work.holdsBinary(path)))
        .forEach(path -> gaps.add(jar.name() + ": the binary " + path));

    out.append('\n').append(jar.name()).append('\n');
    for (ThirdPartyCode work : works) {
      // The first row is the jar's own. The others differ by platform.
      if (work.equals(works.get(0))
          || jar.packages().stream().anyMatch(work::holdsPackage)
          || jar.binaries().stream().anyMatch(work::holdsBinary)) {
        list(jar, work);
      }
    }
    jar.notices().keySet().forEach(path -> field("  its own", path));
  }

  private void list(Jar jar, ThirdPartyCode work) {
    out.append("  ").append(work.name()).append(", ").append(work.home()).append('\n');
    field("    licence", work.licence());
    field("    text", String.join(", ", work.texts()));
    jar.binaries().stream().filter(work::holdsBinary).forEach(path -> field("    native", path));
    work.texts().stream()
        .filter(text -> !jar.notices().containsKey(text) && !Files.exists(TEXTS.resolve(text)))
        .forEach(text -> gaps.add(jar.name() + ": the missing text " + text));
  }

  private void field(String label, String value) {
    out.append(label).append(": ").append(value).append('\n');
  }

  /** Many jars hold the same text, which is given once. */
  private void quote(List<Jar> jars) {
    Map<String, String> places = new LinkedHashMap<>();
    for (Jar jar : jars) {
      jar.notices()
          .forEach(
              (path, text) -> places.merge(text, jar.name() + ": " + path + "\n", String::concat));
    }
    places.forEach((text, where) -> out.append("\n" + RULE + where + RULE + text));
  }
}
