package io.bytea.flink.internal.hooks;

import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.lexer.Translation;
import java.util.List;
import java.util.function.BiFunction;
import org.apache.flink.table.api.TableConfig;
import org.apache.flink.table.catalog.CatalogManager;
import org.apache.flink.table.delegation.Parser;
import org.apache.flink.table.operations.Operation;

/**
 * What bytea uses of one planner.
 *
 * @param flinksParser the parser that the planner would use without bytea
 * @param typing parses a translated statement, runs the typed pass on it, and validates it
 */
public record PlannerHandle(
        TableConfig config,
        CatalogManager catalogs,
        Parser flinksParser,
        BiFunction<Translation, Dialect, List<Operation>> typing) {}
