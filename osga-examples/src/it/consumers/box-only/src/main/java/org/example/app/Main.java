package org.example.app;

import dev.osga.Domains;
import dev.osga.Objective;
import dev.osga.Osga;
import dev.osga.Result;

public final class Main {
  public static void main(String[] args) {
    Objective f =
        (x, subgradient) -> {
          subgradient[0] = Math.signum(x[0] - 3);
          return Math.abs(x[0] - 3);
        };
    Result result =
        Osga.builder().domain(Domains.parse(args[0])).build().minimize(f, new double[1]);
    System.out.println(result.status() + " " + Math.round(1000 * result.value()));
    System.out.println("module " + Osga.class.getModule().getName());
  }
}
