package dev.osga.examples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.collect.Iterables;
import com.sun.source.tree.ClassTree;
import com.sun.source.tree.CompilationUnitTree;
import com.sun.source.tree.MethodTree;
import com.sun.source.tree.ModifiersTree;
import com.sun.source.tree.Tree;
import com.sun.source.tree.VariableTree;
import com.sun.source.util.DocTrees;
import com.sun.source.util.JavacTask;
import com.sun.source.util.TreePath;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.lang.model.element.Modifier;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Does what doclint's group "missing" does, without its demand for a tag on every parameter. */
class PublicApiTest {
  @Test
  void everyPublicDeclarationHasAComment() throws IOException {
    List<Path> sources = new ArrayList<>();
    var modules =
        Pattern.compile("<artifactId>(osga-(?!bom)[a-z-]+)<")
            .matcher(Files.readString(Path.of("osga-bom/pom.xml")));
    while (modules.find()) {
      sources.addAll(exportedSources(Path.of(modules.group(1), "src/main/java")));
    }
    assertThat(sources)
        .map(file -> file.getFileName().toString())
        .contains("Osga.java", "Box.java");
    assertThat(undocumented(sources)).isEmpty();
  }

  @Test
  void findsAMissingComment(@TempDir Path folder) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("A.java"),
            "/** A. */ public interface A { void bare(); /** B. */ void told(); private void hidden() {} }");
    assertThat(undocumented(List.of(file))).containsExactly("A.bare");
  }

  private static List<Path> exportedSources(Path root) throws IOException {
    Path descriptor = root.resolve("module-info.java");
    String module = Files.exists(descriptor) ? Files.readString(descriptor) : null;
    if (!Files.exists(root)) {
      return List.of();
    }
    try (Stream<Path> files = Files.walk(root)) {
      return files
          .filter(file -> file.toString().endsWith(".java"))
          .filter(file -> !Iterables.contains(root.relativize(file), Path.of("internal")))
          .filter(
              file ->
                  module == null
                      || module.contains(
                          "exports "
                              + root.relativize(file.getParent()).toString().replaceAll("\\W", ".")
                              + ";"))
          .toList();
    }
  }

  private static List<String> undocumented(List<Path> sources) throws IOException {
    JavaCompiler compiler = ToolProvider.getSystemJavaCompiler();
    List<String> missing = new ArrayList<>();
    try (var files = compiler.getStandardFileManager(null, null, UTF_8)) {
      var task =
          (JavacTask)
              compiler.getTask(
                  null, files, null, null, null, files.getJavaFileObjectsFromPaths(sources));
      for (CompilationUnitTree unit : task.parse()) {
        for (Tree type : unit.getTypeDecls()) {
          collect(DocTrees.instance(task), new TreePath(new TreePath(unit), type), "", missing);
        }
      }
    }
    return missing;
  }

  private static void collect(DocTrees trees, TreePath path, String prefix, List<String> missing) {
    Tree tree = path.getLeaf();
    String name;
    ModifiersTree modifiers;
    if (tree instanceof ClassTree type) {
      name = prefix + type.getSimpleName();
      modifiers = type.getModifiers();
    } else if (tree instanceof MethodTree method) {
      name = prefix + method.getName();
      modifiers = method.getModifiers();
    } else if (tree instanceof VariableTree field) {
      name = prefix + field.getName();
      modifiers = field.getModifiers();
    } else {
      return;
    }
    var flags = modifiers.getFlags();
    boolean visible =
        path.getParentPath().getLeaf().getKind() == Tree.Kind.INTERFACE
            ? !flags.contains(Modifier.PRIVATE)
            : flags.contains(Modifier.PUBLIC) || flags.contains(Modifier.PROTECTED);
    if (visible
        && trees.getDocComment(path) == null
        && !modifiers.toString().contains("@Override")) {
      missing.add(name);
    }
    if (visible && tree instanceof ClassTree type) {
      type.getMembers()
          .forEach(member -> collect(trees, new TreePath(path, member), name + ".", missing));
    }
  }
}
