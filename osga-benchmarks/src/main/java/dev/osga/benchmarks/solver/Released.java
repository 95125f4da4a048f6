package dev.osga.benchmarks.solver;

import com.google.common.base.Preconditions;
import com.google.common.base.Throwables;
import dev.osga.Objective;
import dev.osga.benchmarks.problem.Project;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Proxy;
import java.net.MalformedURLException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;

/** The last release at its defaults, in a class loader of its own. The run script compiles it. */
public final class Released {
  public static final String COMMIT = "1e36b7d";

  private final ClassLoader loader;

  private Released(ClassLoader loader) {
    this.loader = loader;
  }

  /** Returns nothing if it was not compiled, as in a checkout without history. */
  public static Optional<Released> find() {
    Path classes = Project.file("osga-benchmarks/target/released-" + COMMIT);
    if (!Files.isDirectory(classes)) {
      return Optional.empty();
    }
    try {
      URL guava = Preconditions.class.getProtectionDomain().getCodeSource().getLocation();
      URL[] path = {classes.toUri().toURL(), guava};
      return Optional.of(
          new Released(new URLClassLoader(path, ClassLoader.getPlatformClassLoader())));
    } catch (MalformedURLException e) {
      throw new IllegalStateException(e);
    }
  }

  /** Minimises from 0 and returns the status. What the objective throws passes through. */
  public String minimize(Objective f, int n, boolean nonnegative) {
    try {
      Object builder = type("Osga").getMethod("builder").invoke(null);
      // Named here, since a look-up of the default domain would find today's plugins.
      Object domain =
          nonnegative
              ? type("prox.box.Box").getMethod("nonnegative").invoke(null)
              : type("prox.quadratic.Quadratic").getMethod("identity").invoke(null);
      type("Osga$Builder").getMethod("domain", type("Domain")).invoke(builder, domain);
      Object osga = type("Osga$Builder").getMethod("build").invoke(builder);
      Object result =
          type("Osga")
              .getMethod("minimize", type("Objective"), double[].class)
              .invoke(osga, translate(f), new double[n]);
      return String.valueOf(type("Result").getMethod("status").invoke(result));
    } catch (InvocationTargetException e) {
      Throwables.throwIfUnchecked(e.getTargetException());
      throw new IllegalStateException(e);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("cannot call commit " + COMMIT, e);
    }
  }

  private Object translate(Objective f) throws ClassNotFoundException {
    return Proxy.newProxyInstance(
        loader,
        new Class<?>[] {type("Objective")},
        (proxy, method, arguments) ->
            switch (method.getName()) {
              case "evaluate" -> f.evaluate((double[]) arguments[0], (double[]) arguments[1]);
              default -> InvocationHandler.invokeDefault(proxy, method, arguments);
            });
  }

  private Class<?> type(String name) throws ClassNotFoundException {
    return loader.loadClass("dev.osga." + name);
  }
}
