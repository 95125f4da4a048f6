/**
 * OSGA on Apache Spark. {@link dev.osga.spark.OsgaEstimator} fits linear models to a data frame,
 * and {@link dev.osga.spark.RddObjective} makes an objective of any loss over an RDD. The solver
 * runs on the driver, and each evaluation is one Spark job.
 */
@NullMarked
package dev.osga.spark;

import org.jspecify.annotations.NullMarked;
