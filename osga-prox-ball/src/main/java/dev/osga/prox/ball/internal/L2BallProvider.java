package dev.osga.prox.ball.internal;

import dev.osga.Domain;
import dev.osga.prox.ball.Ball;
import dev.osga.spi.DomainOptions;
import dev.osga.spi.DomainProvider;
import java.util.Map;

/** Provides {@code ball}. */
public final class L2BallProvider implements DomainProvider {
  @Override
  public String name() {
    return "ball";
  }

  @Override
  public String description() {
    return "Euclidean norm at most the radius";
  }

  @Override
  public Map<String, String> keys() {
    return Map.of("radius", "the largest Euclidean norm (default 1)");
  }

  @Override
  public Domain create(DomainOptions options) {
    return Ball.l2(options.number("radius", 1));
  }
}
