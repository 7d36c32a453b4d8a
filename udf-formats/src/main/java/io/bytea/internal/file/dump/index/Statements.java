package io.bytea.internal.file.dump.index;

import io.bytea.internal.file.dump.syntax.PgType;
import io.bytea.internal.file.dump.syntax.StatementCursor;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;

/** Follows what a dump's statements do to its tables and settings. It runs none of them. */
record Statements(Session session) {
    /** The place is for messages. */
    void apply(StatementCursor in, String place) {
        String command = in.next().value();
        switch (command) {
            case "create" -> create(in);
            case "alter" -> {
                if (in.accept("table") || in.accept("foreign", "table")) {
                    new TableChanges(session, place).alter(in);
                }
            }
            case "drop" -> drop(in);
            case "truncate" -> truncate(in);
            case "update", "delete", "merge" -> change(in, command.toUpperCase(Locale.ROOT) + place);
            case "set" -> set(in, place);
            case "reset" -> {
                if (in.accept("all")) {
                    session.reset();
                } else {
                    session.set(in.next().value(), List.of());
                }
            }
            case "select" -> select(in);
            case "do", "call", "with", "execute", "rollback", "abort" ->
                session.warnings.add(
                        "the " + command.toUpperCase(Locale.ROOT) + place + " is not run, and may have changed rows");
            default -> {}
        }
    }

    private void create(StatementCursor in) {
        in.accept("or", "replace");
        in.acceptAny("global", "local");
        in.acceptAny("unlogged", "temp", "temporary");
        in.accept("recursive");
        if (in.accept("table")) {
            new TableDefinitions(session).create(in, Relation.Kind.TABLE);
        } else if (in.accept("foreign", "table")) {
            new TableDefinitions(session).create(in, Relation.Kind.FOREIGN);
        } else if (in.accept("view")) {
            createView(in, Relation.Kind.VIEW);
        } else if (in.accept("materialized", "view")) {
            createView(in, Relation.Kind.MATERIALIZED_VIEW);
        } else if (in.accept("schema")) {
            in.accept("if", "not", "exists");
            in.accept("authorization");
            session.database().schemas.add(in.name());
        } else if (in.accept("extension")) {
            session.database().extensionSchemas.add(in.skipPast("schema") ? in.name() : TableName.PUBLIC);
        } else if (in.accept("domain")) {
            createDomain(in);
        } else if (in.accept("type")) {
            createType(in);
        } else if (in.accept("unique", "index") && in.skipPast("on")) {
            withTable(in, table -> table.hasKey = true);
        } else if (in.accept("rule") && in.name().equals("_RETURN") && in.skipPast("to")) {
            // Old releases create some views as tables first.
            withTable(in, table -> table.kind = Relation.Kind.VIEW);
        }
    }

    private void withTable(StatementCursor in, Consumer<Relation> action) {
        in.accept("only");
        Relation table = session.find(in.qualifiedName());
        if (table != null) {
            action.accept(table);
        }
    }

    private void createView(StatementCursor in, Relation.Kind kind) {
        in.accept("if", "not", "exists");
        TableName name = session.newName(in.qualifiedName());
        if (session.database().find(name) == null) {
            session.database().add(new Relation(name, kind));
        }
    }

    private void createDomain(StatementCursor in) {
        TableName name = session.newName(in.qualifiedName());
        in.accept("as");
        PgType base = session.readType(in);
        session.database().types.put(name, in.skipPast("default") ? base.withDefault() : base);
    }

    private void createType(StatementCursor in) {
        TableName name = session.newName(in.qualifiedName());
        session.database()
                .types
                .put(name, PgType.named(name.name(), in.is("as", "enum") ? PgType.Origin.ENUM : PgType.Origin.USER));
        if (in.accept("as") && in.is("(")) {
            session.database().composites.put(name, new TableDefinitions(session).attributes(in.parenthesized()));
        }
    }

    private void drop(StatementCursor in) {
        in.acceptAny("foreign", "materialized");
        String what = in.next().value();
        in.accept("if", "exists");
        switch (what) {
            case "table", "view" -> in.items().forEach(item -> withTable(item, session.database()::drop));
            case "database" -> session.databases.remove(in.name());
            case "schema" -> {
                List<StatementCursor> items = in.items();
                if (!items.isEmpty() && items.get(items.size() - 1).peek(1).is("cascade")) {
                    items.forEach(item -> dropTablesOf(item.name()));
                }
            }
            default -> {}
        }
    }

    private void dropTablesOf(String schema) {
        Database database = session.database();
        database.relations().stream()
                .filter(relation -> relation.name.schema().equals(schema))
                .toList()
                .forEach(database::drop);
    }

    private void truncate(StatementCursor in) {
        in.accept("table");
        for (StatementCursor item : in.items()) {
            boolean only = item.is("only");
            withTable(item, table -> (only ? List.of(table) : table.withDescendants()).forEach(Relation::truncate));
        }
    }

    private void change(StatementCursor in, String statement) {
        in.acceptAny("from", "into");
        withTable(
                in,
                table -> table.withDescendants().stream()
                        .filter(relation -> !relation.sections.isEmpty())
                        .forEach(relation -> relation.refuse(notRun(statement))));
    }

    static String notRun(String statement) {
        return "the " + statement
                + " changes its rows, and is not run; take it out of the dump, and apply it after loading";
    }

    private void set(StatementCursor in, String place) {
        in.acceptAny("session", "local");
        if (in.is("timezone") || in.is("time", "zone")) {
            session.warnings.add("the time zone that is set" + place
                    + " is not followed: a timestamp without an offset is read in the session's");
        }
        String setting = in.accept("names")
                ? "client_encoding"
                : in.accept("schema") ? "search_path" : in.next().value();
        in.acceptAny("=", "to");
        session.set(setting, values(in));
    }

    private static List<String> values(StatementCursor in) {
        return in.items().stream().map(item -> item.next().value()).toList();
    }

    private void select(StatementCursor in) {
        in.accept("pg_catalog", ".");
        if (in.accept("lo_create")) {
            session.database().expectLargeObjects();
        } else if (in.accept("set_config") && in.is("(")) {
            List<String> arguments = values(in.parenthesized());
            if (arguments.size() == 3) {
                session.set(
                        arguments.get(0),
                        arguments.get(0).equals("search_path")
                                ? values(StatementCursor.of(arguments.get(1)))
                                : arguments.subList(1, 2));
            }
        }
    }
}
