/** Turns PostgreSQL's, Firebolt's and Vertica's binary syntax into calls of the functions. */
@NullMarked
package io.bytea.internal.sql;

import org.jspecify.annotations.NullMarked;
