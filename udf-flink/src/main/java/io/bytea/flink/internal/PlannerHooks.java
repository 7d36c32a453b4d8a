package io.bytea.flink.internal;

import io.bytea.flink.internal.dialect.parser.PlannerAccess;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.lexer.Translation;
import java.util.List;
import org.apache.flink.table.api.TableConfig;
import org.apache.flink.table.catalog.CatalogManager;
import org.apache.flink.table.delegation.Parser;
import org.apache.flink.table.operations.Operation;

/** What we do inside one planner. The implementation uses Calcite, and so is loaded by {@link PlannerAccess}. */
public interface PlannerHooks {
    TableConfig config();

    CatalogManager catalogs();

    /** The parser that the planner would use without us. */
    Parser flinksParser();

    /** Makes the planner use this parser from now on. */
    void useParser(Parser parser);

    /** Parses a translated statement, runs the typed pass on it, and validates it. */
    List<Operation> plan(Translation translation, Dialect dialect);
}
