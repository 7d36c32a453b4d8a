package io.bytea.internal.file.dump.index;

import io.bytea.internal.file.dump.syntax.PgType;
import io.bytea.internal.file.dump.syntax.StatementCursor;
import io.bytea.internal.file.plan.Column;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads {@code CREATE TABLE}, and the columns and constraints that {@code ALTER TABLE} has too. */
record TableDefinitions(Session session) {
    /** Takes the statement after the word TABLE. */
    void create(StatementCursor in, Relation.Kind kind) {
        in.accept("if", "not", "exists");
        TableName name = session.newName(in.qualifiedName());
        Relation table = session.database().find(name);
        if (table != null && (table.isDefined || !table.declared.isEmpty())) {
            // As in PostgreSQL, the first definition stays.
            session.part += table.hasRows() ? 1 : 0;
            return;
        }
        table = table != null ? table : session.database().add(new Relation(name, kind));
        table.isDefined = true;
        boolean hasTypes = !in.is("partition", "of") && !in.is("of");
        if (in.accept("partition", "of")) {
            inherit(table, in.qualifiedName());
        } else if (in.accept("of")) {
            copyColumns(table, session.database().composites.get(session.newName(in.qualifiedName())));
        } else if (!in.is("(") && !in.is("as")) {
            throw in.expected("a list of columns");
        }
        List<StatementCursor> elements = in.is("(") ? in.parenthesized().items() : List.of();
        if (in.accept("inherits")) {
            for (StatementCursor parent : in.parenthesized().items()) {
                inherit(table, parent.qualifiedName());
            }
        }
        if (in.skipPast("as")) {
            table.isDefined = false;
            table.refuse("it is made by a query, which is not run");
            return;
        }
        for (StatementCursor element : elements) {
            add(table, element, hasTypes);
        }
        table.kind = in.skipPast("partition", "by") ? Relation.Kind.PARTITIONED : kind;
    }

    private void inherit(Relation table, List<String> name) {
        Relation parent = session.find(name);
        copyColumnsOf(table, parent);
        if (parent != null) {
            table.inherit(parent);
        }
    }

    private static void copyColumnsOf(Relation table, @Nullable Relation model) {
        copyColumns(table, model == null ? null : List.copyOf(model.declared));
        table.isDefined &= model != null && model.isDefined;
    }

    /** A dump of some tables may lack their parent or their type. */
    private static void copyColumns(Relation table, @Nullable List<Attribute> columns) {
        if (columns == null) {
            table.isDefined = false;
        } else {
            columns.stream().filter(column -> table.indexOf(column.name()) < 0).forEach(table.declared::add);
        }
    }

    /** Returns the fields of a composite type. */
    List<Attribute> attributes(StatementCursor list) {
        return list.items().stream()
                .map(field -> Attribute.of(field.name(), session.readType(field)))
                .toList();
    }

    /** Takes a column or a constraint. A partition's or a typed table's column has options and no type. */
    void add(Relation table, StatementCursor in, boolean hasType) {
        if (in.accept("like")) {
            copyColumnsOf(table, session.find(in.qualifiedName()));
            return;
        }
        boolean isConstraint = in.isAny("constraint", "check", "primary", "unique", "foreign", "not")
                || in.is("exclude", "using")
                || in.is("exclude", "(");
        if (!isConstraint) {
            addColumn(table, in, hasType);
        }
        table.hasKey |= in.skipPast("primary", "key") || in.skipPast("unique");
    }

    private void addColumn(Relation table, StatementCursor in, boolean hasType) {
        String name = in.name();
        int index = table.indexOf(name);
        Attribute column = index >= 0
                ? table.declared.get(index)
                : Attribute.of(name, hasType ? session.readType(in) : PgType.UNKNOWN);
        while (!in.atEnd()) {
            if (in.accept("generated", "always", "as") && in.is("(")) {
                column = new Attribute(
                        name, column.type(), false, in.parenthesized().rest());
            } else if (in.accept("identity") || (in.accept("default") && !in.is("null"))) {
                column = column.withDefault(true);
            } else {
                table.hasKey |= in.isAny("primary", "unique");
                in.skip();
            }
        }
        if (index >= 0) {
            table.declared.set(index, column);
        } else {
            Column.checkCount(table.declared.size() + 1);
            table.declared.add(column);
        }
    }
}
