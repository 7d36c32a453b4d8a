package io.bytea.internal.file.dump.section;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.dump.syntax.PgType;
import io.bytea.internal.file.plan.LoadPlan;
import java.io.Serializable;
import java.util.List;
import java.util.Set;

/**
 * How the columns that are read relate to those that one table stores.
 *
 * @param names the dump's name for each of the plan's columns; empty for one that it lacks
 * @param types the dump's type of each
 * @param order the columns that an INSERT without a list fills
 * @param defaulted the columns that are not NULL where a row leaves them out
 */
public record ColumnMap(
        LoadPlan plan, List<String> names, List<PgType> types, List<String> order, Set<String> defaulted)
        implements Serializable {
    /** Returns where each of the plan's columns is in a list, or -1. */
    int[] fieldsIn(List<String> listed) {
        return names.stream()
                .mapToInt(name -> name.isEmpty() ? -1 : listed.indexOf(name))
                .toArray();
    }

    /** For a column that a row has no value for. */
    void requireNoDefault(int column) {
        if (defaulted.contains(names.get(column))) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error("the dump leaves the value of " + Excerpt.of(names.get(column))
                    + " to a default or an expression, which is not run; leave that column out");
        }
    }
}
