package dev.osga;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.osga.spi.Region;
import java.io.IOException;
import java.io.InputStream;
import org.junit.jupiter.api.Test;

/** A plugin works without a library that only its unused methods name. */
class OptionalLibraryTest {
  public static final class Matrix {}

  public static final class Ray extends Region {
    public Ray() {
      super(1);
    }

    @Override
    public void project(double[] x) {
      x[0] = Math.max(2, x[0]);
    }

    public Matrix toMatrix() {
      return new Matrix();
    }
  }

  private static final class WithoutMatrix extends ClassLoader {
    WithoutMatrix() {
      super(OptionalLibraryTest.class.getClassLoader());
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      if (name.equals(Matrix.class.getName())) {
        throw new ClassNotFoundException(name);
      }
      return super.loadClass(name, resolve);
    }

    Class<?> copy(Class<?> type) throws IOException {
      try (InputStream in = getResourceAsStream(type.getName().replace('.', '/') + ".class")) {
        byte[] code = in.readAllBytes();
        return defineClass(type.getName(), code, 0, code.length);
      }
    }
  }

  @Test
  void aRegionWhoseMethodsCannotBeListedIsSolvedOn() throws Exception {
    // The constructor is found without resolving the methods.
    Class<?> type = new WithoutMatrix().copy(Ray.class);
    Region ray = (Region) type.getConstructor().newInstance();
    assertThatThrownBy(type::getMethods).isInstanceOf(NoClassDefFoundError.class);
    Objective square =
        (x, gradient) -> {
          gradient[0] = 2 * x[0];
          return x[0] * x[0];
        };

    Result result = Osga.builder().domain(n -> ray).build().minimize(square, new double[] {7});

    assertThat(result.point()).containsExactly(2);
  }
}
