/** The API for Apache Flink. */
@NullMarked
package io.bytea.flink;

import org.jspecify.annotations.NullMarked;
