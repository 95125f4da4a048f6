/** Balls of the l2 and l1 norms. */
module dev.osga.prox.ball {
  requires transitive dev.osga;

  exports dev.osga.prox.ball;

  provides dev.osga.spi.DomainProvider with
      dev.osga.prox.ball.internal.L1BallProvider,
      dev.osga.prox.ball.internal.L2BallProvider;
}
