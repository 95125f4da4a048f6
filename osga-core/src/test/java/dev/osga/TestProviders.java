package dev.osga;

import dev.osga.spi.DomainOptions;
import dev.osga.spi.DomainProvider;
import java.util.Arrays;
import java.util.Map;

/** Plugins that a test registers with a class loader of its own. */
public final class TestProviders {
  private TestProviders() {}

  /** The set of one point, whose coordinates repeat the key {@code at}. */
  public static class Point implements DomainProvider {
    @Override
    public String name() {
      return "point";
    }

    @Override
    public String description() {
      return "one point";
    }

    @Override
    public Map<String, String> keys() {
      return Map.of("at", "its coordinates", "scale", "their factor");
    }

    @Override
    public Domain create(DomainOptions options) {
      double[] at = options.numbers("at");
      double scale = options.number("scale", 1);
      return Domains.ofProjection(x -> Arrays.setAll(x, i -> scale * at[i % at.length]));
    }
  }

  public static final class Throwing extends Point {
    public Throwing() {
      throw new IllegalStateException("no licence file");
    }
  }

  public static final class Nameless extends Point {
    @Override
    public String name() {
      return null;
    }
  }

  public static final class Asserting extends Point {
    @Override
    public String name() {
      throw new AssertionError("not written yet");
    }
  }

  public static final class Undescribed extends Point {
    @Override
    public String description() {
      throw new UnsupportedOperationException("no words");
    }
  }

  public static final class Keyless extends Point {
    @Override
    public Map<String, String> keys() {
      return null;
    }
  }

  public static final class LacksALibrary extends Point {
    @Override
    public Domain create(DomainOptions options) {
      throw new NoClassDefFoundError("org/example/Matrix");
    }
  }

  public static final class SameName extends Point {}

  public static final class Anchor extends Point {
    @Override
    public String name() {
      return "anchor";
    }
  }
}
