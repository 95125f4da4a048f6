package dev.osga.examples;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * A fenced block of a Markdown page.
 *
 * @param line the number of the opening fence's line
 * @param origin the file that a preceding {@code <!-- from: PATH -->} names, or null
 */
record CodeBlock(Path page, int line, String language, Path origin, List<String> lines) {
  private static final Pattern FROM = Pattern.compile("<!--\\s*from:\\s*(\\S+)\\s*-->");

  static List<CodeBlock> read(Path page) throws IOException {
    List<String> text = Files.readAllLines(page);
    List<CodeBlock> blocks = new ArrayList<>();
    Path origin = null;
    int opening = -1;
    for (int i = 0; i < text.size(); i++) {
      String line = text.get(i).strip();
      if (opening < 0 && line.startsWith("```")) {
        opening = i;
      } else if (opening < 0 && !line.isEmpty()) {
        Matcher from = FROM.matcher(line);
        origin = from.matches() ? Path.of(from.group(1)) : null;
      } else if (line.equals("```")) {
        String language = text.get(opening).strip().substring(3).strip();
        blocks.add(
            new CodeBlock(page, opening + 1, language, origin, text.subList(opening + 1, i)));
        opening = -1;
        origin = null;
      }
    }
    if (opening >= 0) {
      throw new IOException(page + ":" + (opening + 1) + ": the block is never closed");
    }
    return blocks;
  }

  /** Returns a class whose main method holds the statements, on the same lines as in the page. */
  String asProgram(String name) {
    int body = 0;
    for (int i = 0; i < lines.size(); i++) {
      body = lines.get(i).strip().startsWith("import ") ? i + 1 : body;
    }
    return "\n".repeat(line - 1)
        + (body == 0 ? "" : "\n")
        + String.join("\n", lines.subList(0, body))
        + " public class "
        + name
        + " { public static void main(String[] args) throws Exception {\n"
        + String.join("\n", lines.subList(body, lines.size()))
        + "\n}}";
  }

  /**
   * Returns whether the block is an excerpt of the text. White space does not count, and a blank
   * line, an import or a line {@code // ...} may stand for lines left out after it.
   */
  boolean isExcerptOf(String text) {
    String whole = text.replaceAll("\\s", "");
    String[] parts =
        String.join("\n", lines).split("(?m)^\\s*(// \\.\\.\\.)?\\s*$|(?=^\\s*import )", -1);
    int from = 0;
    for (String part : parts) {
      String wanted = part.replaceAll("\\s", "");
      int found = whole.indexOf(wanted, from);
      if (found < 0) {
        return false;
      }
      from = found + wanted.length();
    }
    return true;
  }

  @Override
  public String toString() {
    return page + ":" + line;
  }
}
