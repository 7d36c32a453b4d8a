/** Carries out ATTACH, DETACH and COPY FROM DATABASE. */
@NullMarked
package io.bytea.internal.sql.database;

import org.jspecify.annotations.NullMarked;
