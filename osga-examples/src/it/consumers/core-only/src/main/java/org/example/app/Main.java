package org.example.app;

import dev.osga.Osga;

public final class Main {
  public static void main(String[] args) {
    Osga.builder().build();
  }
}
