package io.bytea.internal.sql.typing;

import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.jspecify.annotations.Nullable;

/**
 * What an INSERT says about the columns that it fills.
 *
 * @param listed the columns that it lists, if it does
 * @param fixed the partition columns whose values it gives
 */
public record InsertColumns(
        List<String> listed, Collection<String> fixed, boolean byName, BiPredicate<String, String> isSame) {
    /** Returns the names of the columns that the query fills, in its order. */
    public List<String> among(Collection<String> table) {
        return !listed.isEmpty()
                ? listed
                : table.stream()
                        .filter(column -> fixed.stream().noneMatch(name -> isSame.test(column, name)))
                        .toList();
    }

    /** Returns the table's column that a column of the query goes to. A position that is not known is negative. */
    public Optional<String> target(List<String> table, int position, @Nullable String name) {
        List<String> filled = among(table);
        String wanted = byName ? name : position >= 0 && position < filled.size() ? filled.get(position) : null;
        return table.stream()
                .filter(column -> wanted != null && isSame.test(column, wanted))
                .findFirst();
    }
}
