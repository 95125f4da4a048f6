package dev.osga.models.imaging;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class PointSpreadTest {
  @Test
  void findsFactorsOnlyWhereTheyExist() {
    assertThat(new PointSpread(3, 2, new double[] {1, 2, 1, 3, 6, 3}).factors()).isNotNull();
    assertThat(new PointSpread(3, 2, new double[] {1, 2, 1, 3, 6, 3.000001}).factors()).isNull();
  }
}
