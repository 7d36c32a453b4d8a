package io.bytea.internal.sql.dialect;

import static java.util.stream.Collectors.joining;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.function.Choices;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * What becomes of the forms in one statement to which an engine gives another meaning than PostgreSQL. Under {@code
 * bytea_strict} each is translated or refused. With only a dialect, one warning names them all.
 */
public final class StrictCheck {
    /** What is inside {@code engine(...)} keeps the engine's meaning. */
    public static final String ESCAPE = "engine";

    private record Range(int open, int close) {}

    private final String statement;
    private final Dialect dialect;
    private final List<Range> exempt = new ArrayList<>();
    private final Map<String, Integer> differing = new LinkedHashMap<>();
    private final Set<Site> awaited = new HashSet<>();
    private @Nullable ByteaException deferred;

    /** A place in the statement at which a form starts. A copy that travels with a plan belongs to no statement. */
    public static final class Site implements Serializable {
        private static final long serialVersionUID = 1L;

        private final transient StrictCheck check;
        private final int index;

        private Site(StrictCheck check, int index) {
            this.check = check;
            this.index = index;
        }

        public boolean isStrict() {
            return check.dialect.strict();
        }

        /** Returns whether to translate the form, and notes it for the warning if not. */
        public boolean translates(String form) {
            if (!isStrict()) {
                check.note(form, index);
            }
            return isStrict();
        }

        /** Throws in strict mode, and otherwise notes the form for the warning. */
        public void refuse(String form, String reason) {
            if (translates(form)) {
                throw refusal(form, reason);
            }
        }

        /** For a refusal that must give way to any error of the engine's own. */
        public void refuseLater(String form, String reason) {
            if (isStrict() && check.deferred == null) {
                check.deferred = refusal(form, reason);
            }
        }

        private ByteaException refusal(String form, String reason) {
            return SqlState.FEATURE_NOT_SUPPORTED.error(
                    "bytea_strict refuses " + form + " (" + SourcePosition.of(check.statement, index) + "): " + reason
                            + ". For the engine's own answer, write " + ESCAPE + "(...) around it");
        }

        /** Holds the warning back until {@link #settle}, for an engine that finds the types after it has parsed. */
        public void await() {
            check.awaited.add(this);
        }

        public void settle() {
            if (!isStrict() && check.awaited.remove(this)) {
                check.finish();
            }
        }
    }

    public StrictCheck(String statement, Dialect dialect) {
        this.statement = statement;
        this.dialect = dialect;
    }

    /** Refuses the setting under a dialect that has no strict mode. */
    public static void requireDialect(Database database) {
        if (!database.followsPostgres()) {
            throw SqlState.INVALID_PARAMETER_VALUE.error(
                    "bytea_strict works only under the dialects postgres and firebolt, and bytea_dialect is "
                            + Choices.nameOf(database) + "; SET bytea_dialect = 'postgres', or RESET bytea_strict");
        }
    }

    /** Leaves what is between these indexes of the statement to the engine. */
    public void exempt(int open, int close) {
        exempt.add(new Range(open, close));
    }

    /** Whether any form of the statement can be looked at. Nobody is warned of a view's text. */
    public boolean isActive() {
        return dialect.database().followsPostgres() && (dialect.strict() || !dialect.stored());
    }

    /** Returns null if what starts at this index of the statement is left to the engine. */
    public @Nullable Site at(int index) {
        return isActive() && exempt.stream().noneMatch(range -> range.open() < index && index < range.close())
                ? new Site(this, index)
                : null;
    }

    private void note(String form, int index) {
        differing.merge(form, index, Math::min);
    }

    /** Logs the warning, unless the types of a form are still awaited. */
    public void finish() {
        if (deferred != null) {
            throw deferred;
        }
        if (awaited.isEmpty() && !differing.isEmpty()) {
            LoggerFactory.getLogger(StrictCheck.class)
                    .warn(
                            "the engine's answer may differ from PostgreSQL's for {}. For PostgreSQL's answer or an error, SET bytea_strict = on",
                            differing.entrySet().stream()
                                    .sorted(Map.Entry.comparingByValue())
                                    .map(form ->
                                            form.getKey() + " (" + SourcePosition.of(statement, form.getValue()) + ")")
                                    .collect(joining(", ")));
            differing.clear();
        }
    }
}
