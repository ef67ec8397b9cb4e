package org.qfun.cli.repl;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jline.reader.Candidate;
import org.jline.reader.Completer;
import org.jline.reader.LineReader;
import org.jline.reader.ParsedLine;
import org.qfun.algebra.support.QfunException;
import org.qfun.dsl.library.Library;
import org.qfun.dsl.source.ScriptSource;
import org.qfun.dsl.source.Sources;
import org.qfun.dsl.syntax.Lexeme;
import org.qfun.dsl.value.FunctionValue;
import org.qfun.dsl.value.RecordValue;
import org.qfun.dsl.value.Signature;
import org.qfun.dsl.value.Value;

/** Completes commands, names, named arguments, fields and file paths. */
public record Completion(Supplier<Map<String, Value>> definitions, Path here) implements Completer {
  private static final Pattern FIELD_OF = Pattern.compile("([\\p{L}_][\\p{L}_0-9]*)\\.$");

  @Override
  public void complete(LineReader reader, ParsedLine line, List<Candidate> candidates) {
    for (String word : words(line.line(), line.cursor())) {
      // No space may follow a name, since a bracket or an operator usually does.
      candidates.add(new Candidate(word, word, null, null, null, null, word.startsWith(":")));
    }
  }

  /** The word that a text ends in, which a completion replaces. */
  public static String lastWord(String text) {
    return EntryParser.wordAt(text, text.length()).word();
  }

  /** What the word before the cursor can become. */
  public List<String> words(String line, int cursor) {
    EntryParser.Entry entry = EntryParser.wordAt(line, cursor);
    return options(entry)
        .filter(word -> word.startsWith(entry.word()))
        .distinct()
        .sorted()
        .toList();
  }

  private Stream<String> options(EntryParser.Entry entry) {
    if (entry.isPath()) {
      return files(entry.word()).stream();
    } else if (entry.word().startsWith(":")) {
      return ReplCommand.words().stream();
    }
    Map<String, Value> defined = definitions.get();
    Matcher field = FIELD_OF.matcher(entry.before());
    if (field.find()) {
      return defined.get(field.group(1)) instanceof RecordValue record
          ? record.fields().keySet().stream()
          : Stream.empty();
    }
    List<String> arguments = namedArguments(entry.before(), defined);
    if (entry.word().isEmpty() && !arguments.isEmpty()) {
      return arguments.stream();
    }
    return Stream.of(arguments, defined.keySet(), Library.names(), Lexeme.KEYWORDS)
        .flatMap(Collection::stream);
  }

  /** The parameters of the innermost open call, if an argument starts here. */
  private static List<String> namedArguments(String before, Map<String, Value> defined) {
    Deque<String> open = new ArrayDeque<>();
    String last = "";
    for (Lexeme lexeme : Lexeme.scan(ScriptSource.of("", Path.of(""), before))) {
      String text = lexeme.span().text();
      switch (text) {
        case "(" -> open.push(last);
        case "[", "{" -> open.push("");
        case ")", "]", "}" -> open.poll();
        default -> {}
      }
      last = text.isBlank() ? last : text;
    }
    if (open.isEmpty() || !(last.equals("(") || last.equals(","))) {
      return List.of();
    }
    Value called = defined.getOrDefault(open.peek(), Library.find(open.getFirst()).orElse(null));
    if (!(called instanceof FunctionValue function)) {
      return List.of();
    }
    return function.signature().parameters().stream()
        .filter(p -> p.need() == Signature.Need.REQUIRED || p.need() == Signature.Need.OPTIONAL)
        .map(parameter -> parameter.name() + "=")
        .toList();
  }

  private List<String> files(String typed) {
    String folder = typed.substring(0, typed.lastIndexOf('/') + 1);
    try (Stream<Path> files = Files.list(Sources.resolve(here, folder))) {
      return files
          .map(file -> folder + file.getFileName() + (Files.isDirectory(file) ? "/" : ""))
          .filter(name -> !name.startsWith(folder + ".") || typed.startsWith(folder + "."))
          .toList();
    } catch (IOException | UncheckedIOException | QfunException unreadable) {
      return List.of();
    }
  }
}
