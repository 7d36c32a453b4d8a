package io.bytea.spark.internal.dialect.rule;

import io.bytea.internal.sql.dialect.DeclaredLength;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkSettings;
import io.bytea.spark.internal.SparkTypes;
import io.bytea.spark.internal.function.ByteaCall;
import io.bytea.spark.internal.function.Registration;
import java.util.List;
import java.util.Optional;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.catalog.CatalogTable;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeReference;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.KnownNotNull;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.NamedExpression;
import org.apache.spark.sql.catalyst.plans.logical.Assignment;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.plans.logical.V2CreateTableAsSelectPlan;
import org.apache.spark.sql.catalyst.plans.logical.V2WriteCommand;
import org.apache.spark.sql.catalyst.streaming.WriteToStream;
import org.apache.spark.sql.execution.command.DataWritingCommand;
import org.apache.spark.sql.execution.datasources.CreateTable;
import org.apache.spark.sql.execution.datasources.InsertIntoDataSourceCommand;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;

/**
 * Makes what is written to a {@code BINARY(n)} or {@code VARBINARY(n)} column fit it. As a rule it runs after Spark has
 * matched a query's columns with the table's.
 */
public final class ColumnLengths extends WriteRule {
    private static final String COMMENT = "comment";

    private final SparkSession session;

    public ColumnLengths(SparkSession session) {
        this.session = session;
    }

    static @Nullable DeclaredLength of(Attribute column) {
        return DeclaredLength.of(SparkTypes.of(column));
    }

    @Override
    LogicalPlan rewrite(LogicalPlan plan) {
        if (plan instanceof InsertIntoDataSourceCommand insert) {
            LogicalPlan query = fit(insert.query(), insert.logicalRelation().schema());
            return query == insert.query() ? plan : insert.copy(insert.logicalRelation(), query, insert.overwrite());
        }
        if (plan instanceof V2WriteCommand write) {
            LogicalPlan query = fit(write.query(), ((LogicalPlan) write.table()).schema());
            return query == write.query() ? plan : (LogicalPlan) write.withNewQuery(query);
        }
        if (plan instanceof DataWritingCommand || plan instanceof WriteToStream) {
            return targetOf(plan)
                    .map(table -> changeQuery(plan, query -> fit(query, table)))
                    .orElse(plan);
        }
        return plan;
    }

    /** Searches the command's fields, since Hive's classes need not be there. */
    @SuppressWarnings("deprecation") // The other form has lost the columns' metadata.
    private static Optional<StructType> targetOf(LogicalPlan command) {
        for (Object field : ScalaInterop.fieldsOf(command)) {
            if (ScalaInterop.unwrap(field) instanceof CatalogTable table) {
                return Optional.of(table.schema());
            }
        }
        // A sink that is in no catalog may refuse to tell its columns.
        return command instanceof WriteToStream stream
                        && stream.catalogAndIdent().isDefined()
                ? Optional.of(stream.sink().schema())
                : Optional.empty();
    }

    private LogicalPlan fit(LogicalPlan query, StructType table) {
        return mapColumns(query, column -> fit(column, table));
    }

    private NamedExpression fit(Attribute column, StructType table) {
        for (StructField field : table.fields()) {
            DeclaredLength length = DeclaredLength.of(SparkTypes.of(field));
            if (length != null
                    && column.dataType().equals(DataTypes.BinaryType)
                    && (boolean) conf().resolver().apply(field.name(), column.name())) {
                return QueryColumns.inPlaceOf(
                        column, fit(column, length, SparkSettings.dialect(session)), column.metadata());
            }
        }
        return column;
    }

    private static Expression fit(Expression value, DeclaredLength length, Dialect dialect) {
        Expression fitted = Registration.build(
                length.fittingFunction(dialect.database()),
                List.of(value, new Literal(length.bytes(), DataTypes.IntegerType)));
        return value.nullable() ? fitted : new KnownNotNull(fitted);
    }

    /** For UPDATE and MERGE, which a table's format may carry out with commands of its own. */
    static Expression fit(Assignment assignment, Dialect dialect) {
        DeclaredLength length =
                assignment.resolved() && assignment.key() instanceof AttributeReference column ? of(column) : null;
        Expression value = assignment.value();
        if (length == null || !value.dataType().equals(DataTypes.BinaryType) || value.equals(assignment.key())) {
            return assignment;
        }
        Expression inner = value instanceof KnownNotNull known ? known.child() : value;
        boolean fits = inner instanceof ByteaCall call
                && call.prettyName().equals(length.fittingFunction(dialect.database()))
                && call.children().last().equals(new Literal(length.bytes(), DataTypes.IntegerType));
        return fits ? assignment : new Assignment(assignment.key(), fit(value, length, dialect));
    }

    /** A table that is made from a query inherits no length. */
    static LogicalPlan withoutInherited(LogicalPlan plan) {
        if (!(plan instanceof CreateTable || plan instanceof V2CreateTableAsSelectPlan)) {
            return plan;
        }
        return plan.mapChildren(child -> child.resolved() ? mapColumns(child, ColumnLengths::withoutLength) : child);
    }

    private static NamedExpression withoutLength(Attribute column) {
        if (of(column) == null) {
            return column;
        }
        String comment = DeclaredLength.removeFrom(column.metadata().getString(COMMENT));
        MetadataBuilder metadata =
                new MetadataBuilder().withMetadata(column.metadata()).remove(COMMENT);
        return QueryColumns.inPlaceOf(
                column, column, (comment.isEmpty() ? metadata : metadata.putString(COMMENT, comment)).build());
    }
}
