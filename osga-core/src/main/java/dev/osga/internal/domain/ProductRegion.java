package dev.osga.internal.domain;

import dev.osga.spi.Face;
import dev.osga.spi.ProxFunction;
import dev.osga.spi.Region;
import dev.osga.spi.WeightedProjection;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The product of two regions, handled block by block. */
public final class ProductRegion extends Region {
  private final Region first;
  private final Region rest;
  private final Halves point;
  private final Halves slope;

  public ProductRegion(Region first, Region rest) {
    super(first.dimension() + rest.dimension());
    this.first = first;
    this.rest = rest;
    point = new Halves(first.dimension(), rest.dimension());
    slope = new Halves(first.dimension(), rest.dimension());
  }

  @Override
  public void project(double[] x) {
    point.read(x);
    first.project(point.head);
    rest.project(point.tail);
    point.write(x);
  }

  @Override
  public @Nullable WeightedProjection weightedProjection() {
    WeightedProjection head = weightedProjectionOf(first);
    WeightedProjection tail = weightedProjectionOf(rest);
    if (head == null || tail == null) {
      return null;
    }
    Halves parts = new Halves(first.dimension(), rest.dimension());
    return (x, scales) -> {
      point.read(x);
      parts.read(scales);
      head.project(point.head, parts.head);
      tail.project(point.tail, parts.tail);
      point.write(x);
    };
  }

  private static @Nullable WeightedProjection weightedProjectionOf(Region region) {
    return IntStream.range(0, region.dimension()).allMatch(region::isSeparable)
        ? (x, scales) -> region.project(x)
        : region.weightedProjection();
  }

  @Override
  public boolean contains(double[] x) {
    point.read(x);
    return first.contains(point.head) && rest.contains(point.tail);
  }

  @Override
  public double lower(int i) {
    return i < first.dimension() ? first.lower(i) : rest.lower(i - first.dimension());
  }

  @Override
  public double upper(int i) {
    return i < first.dimension() ? first.upper(i) : rest.upper(i - first.dimension());
  }

  @Override
  public boolean isSeparable(int i) {
    return i < first.dimension() ? first.isSeparable(i) : rest.isSeparable(i - first.dimension());
  }

  @Override
  public double linearMinimum(double[] h, double[] origin) {
    slope.read(h);
    point.read(origin);
    return first.linearMinimum(slope.head, point.head) + rest.linearMinimum(slope.tail, point.tail);
  }

  @Override
  public ProxFunction prox(double[] center, double q0) {
    Halves centers = new Halves(first.dimension(), rest.dimension());
    centers.read(center);
    ProxFunction head = first.prox(centers.head, q0 / 2);
    ProxFunction tail = rest.prox(centers.tail, q0 / 2);
    return new ProxFunction(center, q0) {
      @Override
      public double value(double[] z) {
        point.read(z);
        return head.value(point.head) + tail.value(point.tail);
      }

      @Override
      public void gradient(double[] z, double[] gradient) {
        point.read(z);
        head.gradient(point.head, slope.head);
        tail.gradient(point.tail, slope.tail);
        slope.write(gradient);
      }

      @Override
      public void minimize(double[] h, double e, double[] u) {
        slope.read(h);
        head.minimize(slope.head, e, point.head);
        tail.minimize(slope.tail, e, point.tail);
        point.write(u);
      }

      @Override
      public double norm(double[] v) {
        point.read(v);
        return Math.hypot(head.norm(point.head), tail.norm(point.tail));
      }
    };
  }

  @Override
  public @Nullable Face face() {
    Face head = faceOf(first);
    Face tail = faceOf(rest);
    if (head == null || tail == null) {
      return null;
    }
    return new Face() {
      @Override
      public boolean select(double[] x, double[] gradient) {
        point.read(x);
        slope.read(gradient);
        boolean headChanged = head.select(point.head, slope.head);
        return tail.select(point.tail, slope.tail) || headChanged;
      }

      @Override
      public void restrict(double[] direction) {
        slope.read(direction);
        head.restrict(slope.head);
        tail.restrict(slope.tail);
        slope.write(direction);
      }
    };
  }

  private static @Nullable Face faceOf(Region region) {
    boolean isBox = IntStream.range(0, region.dimension()).allMatch(region::isSeparable);
    return isBox ? new BoxFace(region) : region.face();
  }
}
