package dev.osga.prox.ball.internal;

import dev.osga.Domain;
import dev.osga.prox.ball.Ball;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.DomainProvider;
import java.util.Map;

/** Provides {@code l1-ball}. */
public final class L1BallProvider implements DomainProvider {
  @Override
  public String name() {
    return "l1-ball";
  }

  @Override
  public String description() {
    return "sum of absolute values at most the radius";
  }

  @Override
  public Map<String, String> keys() {
    return Map.of("radius", "the largest sum of absolute values (default 1)");
  }

  @Override
  public Domain create(DomainOptions options) {
    return Ball.l1(options.number("radius", 1));
  }
}
