package io.bytea.internal.sql.database;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.file.dump.AttachedDump;
import io.bytea.internal.file.dump.DumpTable;
import io.bytea.internal.file.dump.index.Relation;
import io.bytea.internal.file.dump.index.TableName;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.Names;
import io.bytea.internal.function.Digests;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Chooses what an import stores, so that each row is stored once. */
final class Selection {
    private static final Pattern ITEM = Pattern.compile("(?:\"[^\"]*\"|[^,\"])+");
    private static final Pattern PIECE = Pattern.compile("\"((?:[^\"]|\"\")*)\"|[*?]|[^\"*?]+");

    private final List<DumpTable> all;
    private final Map<TableName, DumpTable> byName = new HashMap<>();
    private final Set<TableName> excluded;
    private final Set<TableName> chosen;

    /**
     * A table or a view that the result has a row for.
     *
     * @param parts the tables whose rows it gets
     * @param leftOut why it is not stored, if it is not
     */
    record Item(
            DumpTable table,
            List<DumpTable> parts,
            List<String> notes,
            @Nullable String leftOut) {
        TableName name() {
            return table.name();
        }

        long size() {
            return parts.stream().mapToLong(DumpTable::size).sum();
        }

        String fingerprint() {
            String ofParts = parts.stream().map(DumpTable::fingerprint).collect(joining());
            return HexFormat.of().formatHex(Digests.digest(ofParts.getBytes(UTF_8), Digests.Algorithm.SHA256), 0, 16);
        }
    }

    Selection(AttachedDump dump, Map<String, String> options) {
        all = Stream.concat(dump.relations().stream(), Stream.ofNullable(dump.largeObjects()))
                .toList();
        all.forEach(table -> byName.put(table.name(), table));
        excluded = options.containsKey("exclude") ? matching("exclude", options.get("exclude")) : Set.of();
        chosen = new HashSet<>(byName.keySet());
        for (String option : List.of("schemas", "tables")) {
            if (options.containsKey(option)) {
                chosen.retainAll(matching(option, options.get(option)));
            }
        }
        chosen.removeAll(excluded);
    }

    /** A pattern that matches nothing is most likely a slip, which would leave a table out or let one through. */
    private Set<TableName> matching(String option, String list) {
        Set<TableName> found = new HashSet<>();
        List<String> patterns = ITEM.matcher(list)
                .results()
                .map(item -> item.group().strip())
                .filter(item -> !item.isEmpty())
                .toList();
        for (String pattern : patterns.isEmpty() ? List.of("") : patterns) {
            List<TableName> matches = matching(option, pattern, 0);
            matches = matches.isEmpty()
                    ? matching(option, pattern, Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE)
                    : matches;
            if (matches.isEmpty()) {
                List<String> known = all.stream()
                        .map(table -> option.equals("schemas")
                                ? table.name().schema()
                                : table.name().toString())
                        .distinct()
                        .toList();
                throw LoadOptions.invalid("in the option " + option + ", " + Excerpt.of(pattern)
                        + " matches nothing; the dump has " + Names.list(known));
            }
            found.addAll(matches);
        }
        return found;
    }

    private List<TableName> matching(String option, String pattern, int flags) {
        String regex = PIECE.matcher(pattern)
                .results()
                .map(piece -> switch (piece.group()) {
                    case "*" -> ".*";
                    case "?" -> ".";
                    default ->
                        Pattern.quote(
                                piece.group(1) == null
                                        ? piece.group()
                                        : piece.group(1).replace("\"\"", "\""));
                })
                .collect(joining());
        Predicate<String> matches =
                Pattern.compile(regex, flags | Pattern.DOTALL).asMatchPredicate();
        return all.stream()
                .map(DumpTable::name)
                .filter(name -> option.equals("schemas")
                        ? matches.test(name.schema())
                        : matches.test(name.name()) || matches.test(name.toString()))
                .toList();
    }

    /** In the dump's order. A partition that goes with its table has none. */
    List<Item> items() {
        return all.stream()
                .filter(table -> chosen.contains(table.name())
                        && table.relation().withAncestors().stream().skip(1).noneMatch(this::takesItsPartitions))
                .map(this::item)
                .toList();
    }

    private boolean takesItsPartitions(Relation table) {
        return table.kind() == Relation.Kind.PARTITIONED
                && (chosen.contains(table.name()) || excluded.contains(table.name()));
    }

    private Item item(DumpTable table) {
        Relation relation = table.relation();
        if (relation.isView()) {
            return leftOut(
                    table,
                    "left out: it is a "
                            + relation.kind().name().toLowerCase(Locale.ROOT).replace('_', ' '));
        }
        if (relation.kind() == Relation.Kind.FOREIGN && !relation.hasData()) {
            return leftOut(table, "left out: it is a foreign table, whose rows are not in the dump");
        }
        if (table.storedColumns().isEmpty()) {
            return leftOut(table, "left out: the dump has no columns for it");
        }
        List<Relation> below =
                relation.withDescendants().subList(1, relation.withDescendants().size());
        if (relation.kind() != Relation.Kind.PARTITIONED) {
            return new Item(
                    table,
                    List.of(table.withoutChildren()),
                    below.isEmpty() ? List.of() : List.of("has its own rows only, without those of " + names(below)),
                    null);
        }
        List<Relation> dropped = below.stream()
                .filter(partition ->
                        partition.withAncestors().stream().anyMatch(above -> excluded.contains(above.name())))
                .toList();
        if (dropped.isEmpty()) {
            return new Item(
                    table,
                    List.of(table),
                    below.isEmpty()
                            ? List.of()
                            : List.of("has the rows of its " + below.size()
                                    + (below.size() == 1 ? " partition" : " partitions")),
                    null);
        }
        List<DumpTable> parts = relation.withDescendants().stream()
                .filter(part -> !dropped.contains(part))
                .map(part -> requireNonNull(byName.get(part.name())).withoutChildren())
                .toList();
        if (dropped.stream().anyMatch(partition -> partition.loadingRoot() != null)) {
            throw LoadOptions.invalid(
                    "a partition of " + Excerpt.of(table.name().toString())
                            + " cannot be excluded: its rows are loaded through that table");
        }
        return new Item(table, parts, List.of("has the rows of its partitions, except " + names(dropped)), null);
    }

    private static String names(List<Relation> tables) {
        return Names.list(tables.stream().map(table -> table.name().toString()).toList());
    }

    private static Item leftOut(DumpTable table, String why) {
        return new Item(table, List.of(), List.of(), why);
    }
}
