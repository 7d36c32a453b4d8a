/** The API for Apache Spark. */
@NullMarked
package io.bytea.spark;

import org.jspecify.annotations.NullMarked;
