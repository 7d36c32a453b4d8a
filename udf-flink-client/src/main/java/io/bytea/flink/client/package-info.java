/** Installs bytea's parser in Flink's SQL client and gateway. */
@NullMarked
package io.bytea.flink.client;

import org.jspecify.annotations.NullMarked;
