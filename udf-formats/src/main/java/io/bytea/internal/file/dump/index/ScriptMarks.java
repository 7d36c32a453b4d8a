package io.bytea.internal.file.dump.index;

import io.bytea.internal.codec.Excerpt;
import io.bytea.internal.file.io.CorruptFileErrors;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads what a script says outside its statements: pg_dump's comments, and psql's commands. */
final class ScriptMarks {
    private static final Pattern BOUND = Pattern.compile("-- PostgreSQL database (cluster )?dump( complete)?");
    private static final Pattern DATA =
            Pattern.compile("-- Data for Name: (.*); Type: TABLE DATA; Schema: (.*); Owner:.*");
    private static final Pattern CONNECT =
            Pattern.compile("\\\\c(?:onnect)?\\s+(?:-reuse-previous=\\w+\\s+)?(?:\"(.*)\"|'(.*)'|([^\\s;]+)).*");
    private static final Pattern CONNECTION_STRING = Pattern.compile("dbname='(.*)'");
    private static final Pattern READS_FILE = Pattern.compile("\\\\(i|ir|include|include_relative|copy)\\b");

    private final Session session;
    private boolean inDump;
    private boolean inCluster;
    private boolean sawEnd;
    private @Nullable TableName dumped;

    ScriptMarks(Session session) {
        this.session = session;
    }

    /** The table that the last comment announced rows of. */
    @Nullable
    TableName dumped() {
        return dumped;
    }

    boolean isAfterDump() {
        return sawEnd && !inDump;
    }

    void comment(String text) {
        Matcher bound = BOUND.matcher(text);
        Matcher data = DATA.matcher(text);
        if (bound.matches()) {
            bound(bound.group(1) != null, bound.group(2) == null);
        } else if (text.startsWith("-- Name: ")) {
            dumped = null;
        } else if (data.matches()) {
            dumped = new TableName(data.group(2), data.group(1));
            // Among INSERTs, nothing else shows that a table was dumped and is empty.
            Relation table = session.database().find(dumped);
            if (table != null) {
                table.hasData = true;
            }
        }
    }

    private void bound(boolean isCluster, boolean opens) {
        dumped = null;
        if (isCluster) {
            inCluster = opens;
            return;
        }
        if (opens && inDump) {
            session.warnings.add("a dump starts before the one above it is complete, so that one may lack rows");
        }
        session.part += opens ? 1 : 0;
        inDump = opens;
        sawEnd |= !opens;
    }

    void requireClosed() {
        if (inDump || inCluster) {
            throw CorruptFileErrors.error(
                    "the dump is cut short" + (dumped == null ? "" : " at table " + Excerpt.of(dumped.toString()))
                            + ": it lacks pg_dump's last comment, \"PostgreSQL database " + (inDump ? "" : "cluster ")
                            + "dump complete\"");
        }
    }

    void command(String text, long line) {
        Matcher connect = CONNECT.matcher(text);
        Matcher file = READS_FILE.matcher(text);
        if (connect.matches()) {
            String name = connect.group(1) != null
                    ? connect.group(1).replace("\"\"", "\"")
                    : Objects.requireNonNullElse(connect.group(2), connect.group(3));
            Matcher inner = CONNECTION_STRING.matcher(name);
            if (!name.equals("-")) {
                session.connect(inner.matches() ? inner.group(1).replaceAll("\\\\(.)", "$1") : name);
            }
        } else if (file.lookingAt()) {
            session.warnings.add(
                    "the " + file.group() + " at line " + line + " is not run, so the rows of its file are missing");
        } else if (text.equals("\\.")) {
            throw CorruptFileErrors.error("the dump is damaged: \\. ends rows that no COPY starts");
        }
    }
}
