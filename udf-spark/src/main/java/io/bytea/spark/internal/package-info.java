/** Internal. Binds the function registry, the translator and the readers to Spark. */
@NullMarked
package io.bytea.spark.internal;

import org.jspecify.annotations.NullMarked;
