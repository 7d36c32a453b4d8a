package io.bytea.internal.file.dump;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.file.dump.index.Database;
import io.bytea.internal.file.dump.index.DumpIndex;
import io.bytea.internal.file.dump.index.Relation;
import io.bytea.internal.file.dump.index.TableName;
import io.bytea.internal.file.dump.section.Section;
import io.bytea.internal.file.plan.FileType;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.file.plan.Names;
import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** Finds the table that the file source is to read. */
record TableChoice(DumpIndex index, LoadOptions options) {
    private static final Pattern QUOTE = Pattern.compile("\"(\"?)");

    Relation choose() {
        Collection<Database> databases = index.databases().values();
        List<Relation> all = databases.stream()
                .flatMap(database -> database.relations().stream())
                .toList();
        List<Relation> tables =
                all.stream().filter(relation -> !relation.isView()).toList();
        String option = options.dump().table();
        String target = options.dump().target();
        List<Relation> found =
                option != null ? named(all, option) : target != null ? forTarget(tables, target) : List.of();
        if (option != null && found.isEmpty()) {
            found = named(databases.stream().map(Database::largeObjects).toList(), option);
        }
        List<Relation> filled = (option == null && found.isEmpty() ? tables : found)
                .stream().filter(Relation::hasData).toList();
        if (found.size() == 1) {
            return found.get(0);
        }
        if (filled.size() == 1) {
            return option == null && target == null ? requireCopyText(filled.get(0)) : filled.get(0);
        }
        if (option == null && found.isEmpty() && filled.isEmpty()) {
            throw LoadOptions.invalid("the dump holds no table's rows; make it without --schema-only");
        }
        List<String> names = (found.isEmpty() ? tables : found)
                .stream().map(table -> table.name().toString()).distinct().toList();
        if (found.size() > 1 && names.size() == 1) {
            throw index.severalDatabases();
        }
        String wanted = option != null || target == null ? option : target.replaceFirst("^\\.", "");
        throw LoadOptions.invalid((wanted == null
                        ? "the dump holds several tables"
                        : (found.isEmpty() ? "no table is named " : "several tables are named ") + Excerpt.of(wanted))
                + "; set the option " + (target == null ? "table" : "TABLE") + " to one of " + Names.list(names));
    }

    /** The type postgres, with no table named, asks for the text of {@code COPY}. */
    private Relation requireCopyText(Relation table) {
        if (options.type() == FileType.POSTGRES
                && table.sections().stream().anyMatch(section -> section.syntax() == Section.Syntax.INSERT)) {
            throw LoadOptions.invalid(
                    "the dump was made with --inserts, so its rows are not of type postgres; set the option table to "
                            + Excerpt.of(table.name().toString()) + ", or the option type to pg-dump");
        }
        return table;
    }

    /** The engine's schema may have another name. Without one, PostgreSQL would take public's table. */
    private static List<Relation> forTarget(List<Relation> tables, String target) {
        String name = target.substring(target.indexOf('.') + 1);
        List<Relation> inSchema = named(tables, target.startsWith(".") ? TableName.PUBLIC + target : target);
        return inSchema.isEmpty() ? named(tables, name) : inSchema;
    }

    private static List<Relation> named(List<Relation> tables, String option) {
        String unquoted = QUOTE.matcher(option).replaceAll("$1");
        List<Relation> exact = named(tables, name -> name.equals(option) || name.equals(unquoted));
        return exact.isEmpty()
                ? named(tables, name -> name.equalsIgnoreCase(option) || name.equalsIgnoreCase(unquoted))
                : exact;
    }

    private static List<Relation> named(List<Relation> tables, Predicate<String> isWanted) {
        return tables.stream()
                .filter(table -> isWanted.test(table.name().toString())
                        || isWanted.test(table.name().name()))
                .toList();
    }
}
