package dev.osga.internal.run;

import dev.osga.Progress;
import dev.osga.internal.method.Loop;
import dev.osga.internal.problem.Problem;
import dev.osga.internal.proof.Certificate;
import dev.osga.spi.ProxFunction;
import java.time.Duration;

/** The listener's view of a run. */
public final class LiveProgress implements Progress {
  private final Problem problem;
  private final Loop loop;
  private final Diagnosis diagnosis;
  private final Certificate certificate;

  LiveProgress(Problem problem, Loop loop, Certificate certificate, Diagnosis diagnosis) {
    this.diagnosis = diagnosis;
    this.problem = problem;
    this.loop = loop;
    this.certificate = certificate;
  }

  public boolean isKinked() {
    return diagnosis.isKinked();
  }

  @Override
  public long iterations() {
    return problem.budget().iterations();
  }

  @Override
  public long evaluations() {
    return problem.evaluations();
  }

  @Override
  public Duration elapsed() {
    return problem.budget().elapsed();
  }

  @Override
  public double[] point() {
    return problem.best().x.clone();
  }

  @Override
  public double value() {
    return problem.best().objective;
  }

  @Override
  public double lowerBound() {
    return certificate.lowerBound();
  }

  @Override
  public double eta() {
    return loop.eta();
  }

  @Override
  public double alpha() {
    return loop.alpha();
  }

  @Override
  public ProxFunction prox() {
    return loop.prox();
  }

  @Override
  public double relaxation(double[] z) {
    return loop.relaxation().safelyAt(z);
  }
}
