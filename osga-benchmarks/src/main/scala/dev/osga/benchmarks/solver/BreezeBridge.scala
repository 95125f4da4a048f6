package dev.osga.benchmarks.solver

import breeze.linalg.DenseVector
import breeze.optimize.{DiffFunction, FirstOrderMinimizer, LBFGS, LBFGSB, OWLQN, ProjectedQuasiNewton}
import dev.osga.Objective
import java.util.function.UnaryOperator

/** Breeze's minimisers for Java. Each returns its last point and has no limit on iterations. */
final class BreezeBridge(f: Objective, start: Array[Double], memory: Int, tolerance: Double) {
  private type Point = DenseVector[Double]

  locally(JavaBlas)

  def lbfgs(): Array[Double] = run(new LBFGS[Point](-1, memory, tolerance))

  def lbfgsb(lower: Array[Double], upper: Array[Double]): Array[Double] =
    run(new LBFGSB(DenseVector(lower), DenseVector(upper), -1, memory, tolerance))

  def owlqn(l1: Double): Array[Double] = run(new OWLQN[Int, Point](-1, memory, l1, tolerance))

  def projected(projection: UnaryOperator[Array[Double]]): Array[Double] = {
    val project = (x: Point) => DenseVector(projection(plain(x)))
    run(new ProjectedQuasiNewton(tolerance, memory, maxIter = -1, projection = project))
  }

  private def run(minimizer: FirstOrderMinimizer[Point, DiffFunction[Point]]): Array[Double] =
    plain(minimizer.minimize(new Remembering, DenseVector(start.clone())))

  private def plain(x: Point): Array[Double] =
    if (x.offset == 0 && x.stride == 1 && x.length == x.data.length) x.data else x.toArray

  /** Breeze asks again for the point that ended a line search. That is not held against it. */
  private final class Remembering extends DiffFunction[Point] {
    private var point: Array[Double] = null
    private var answer: (Double, Point) = null

    override def calculate(x: Point): (Double, Point) = {
      if (!java.util.Arrays.equals(point, plain(x))) {
        point = x.toArray
        val gradient = new Array[Double](x.length)
        answer = (f.evaluate(point, gradient), DenseVector(gradient))
      }
      answer
    }
  }
}

// A native library would change the timings with the machine, and some crash the JVM. Breeze
// has no switch for them, but falls back on Java when the named one is missing.
private object JavaBlas {
  for (library <- Seq("blas", "lapack")) {
    System.setProperty(s"dev.ludovic.netlib.$library.nativeLib", "none")
    System.clearProperty(s"dev.ludovic.netlib.$library.nativeLibPath")
  }
}
