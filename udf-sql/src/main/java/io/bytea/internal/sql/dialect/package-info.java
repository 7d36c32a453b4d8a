/** The settings, and what differs between the SQL of the databases and of the engines. */
@NullMarked
package io.bytea.internal.sql.dialect;

import org.jspecify.annotations.NullMarked;
