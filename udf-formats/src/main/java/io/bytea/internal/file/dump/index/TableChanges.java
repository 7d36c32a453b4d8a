package io.bytea.internal.file.dump.index;

import io.bytea.internal.file.dump.syntax.PgType;
import io.bytea.internal.file.dump.syntax.StatementCursor;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Follows an {@code ALTER TABLE}. The place is for messages. */
record TableChanges(Session session, String place) {
    /** Takes the statement after the word TABLE. */
    void alter(StatementCursor in) {
        in.accept("if", "exists");
        in.accept("only");
        Relation table = session.find(in.qualifiedName());
        in.accept("*");
        if (table != null) {
            in.items().forEach(action -> apply(table, action));
        }
    }

    private void apply(Relation table, StatementCursor in) {
        if (in.accept("attach", "partition")) {
            withOther(in, partition -> partition.inherit(table));
        } else if (in.accept("detach", "partition")) {
            withOther(in, partition -> partition.leave(table));
        } else if (in.accept("inherit")) {
            withOther(in, table::inherit);
        } else if (in.accept("no", "inherit")) {
            withOther(in, table::leave);
        } else if (in.accept("rename", "to")) {
            rename(table, new TableName(table.name.schema(), in.name()));
        } else if (in.accept("set", "schema")) {
            rename(table, new TableName(in.name(), table.name.name()));
        } else if (in.accept("add")) {
            add(table, in);
        } else if (in.isAny("drop", "rename", "alter") && !in.peek(1).is("constraint")) {
            String action = in.next().value();
            in.accept("column");
            in.accept("if", "exists");
            changeColumn(table, action, in.name(), in);
        }
    }

    private void withOther(StatementCursor in, Consumer<Relation> action) {
        Relation other = session.find(in.qualifiedName());
        if (other != null) {
            action.accept(other);
        }
    }

    private void rename(Relation table, TableName name) {
        if (session.database().find(name) == null) {
            session.database().relations.remove(table.name);
            table.name = name;
            session.database().add(table);
        }
    }

    private void add(Relation table, StatementCursor in) {
        in.accept("column");
        in.accept("if", "not", "exists");
        int before = table.declared.size();
        new TableDefinitions(session).add(table, in, true);
        if (table.declared.size() > before) {
            Attribute added = table.declared.get(before);
            table.withDescendants().stream()
                    .filter(child -> child.indexOf(added.name()) < 0)
                    .forEach(child -> child.declared.add(added));
        }
    }

    private void changeColumn(Relation table, String action, String name, StatementCursor in) {
        if (action.equals("drop")) {
            rewrite(table, name, column -> null);
        } else if (action.equals("rename") && in.accept("to")) {
            String newName = in.name();
            rewrite(
                    table,
                    name,
                    column -> new Attribute(newName, column.type(), column.hasDefault(), column.generation()));
        } else if (in.accept("type") || in.accept("set", "data", "type")) {
            PgType type = session.readType(in);
            rewrite(table, name, column -> new Attribute(name, type, column.hasDefault(), column.generation()));
        } else if (in.is("set", "default") || in.is("add", "generated") || in.is("drop", "default")) {
            replace(table, name, column -> column.withDefault(!in.is("drop")));
        }
    }

    /** The rows that came before were written for the old column. */
    private void rewrite(Relation table, String name, Function<Attribute, @Nullable Attribute> change) {
        for (Relation relation : table.withDescendants()) {
            if (replace(relation, name, change) && !relation.sections.isEmpty()) {
                relation.refuse(Statements.notRun("ALTER TABLE" + place));
            }
        }
    }

    private static boolean replace(Relation table, String name, Function<Attribute, @Nullable Attribute> change) {
        int index = table.indexOf(name);
        Attribute changed = index < 0 ? null : change.apply(table.declared.remove(index));
        if (changed != null) {
            table.declared.add(index, changed);
        }
        return index >= 0;
    }
}
