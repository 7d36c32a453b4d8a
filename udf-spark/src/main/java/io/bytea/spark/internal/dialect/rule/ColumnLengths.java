package io.bytea.spark.internal.dialect.rule;

import static io.bytea.spark.internal.SparkTypes.COMMENT;

import io.bytea.internal.sql.dialect.DeclaredLength;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.spark.internal.SparkSettings;
import io.bytea.spark.internal.SparkTypes;
import io.bytea.spark.internal.function.ByteaCall;
import io.bytea.spark.internal.function.Registration;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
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
import org.apache.spark.sql.catalyst.plans.logical.Union;
import org.apache.spark.sql.catalyst.plans.logical.V2CreateTableAsSelectPlan;
import org.apache.spark.sql.catalyst.plans.logical.V2WriteCommand;
import org.apache.spark.sql.catalyst.plans.logical.WithCTE;
import org.apache.spark.sql.catalyst.rules.Rule;
import org.apache.spark.sql.catalyst.streaming.WriteToStream;
import org.apache.spark.sql.execution.command.DataWritingCommand;
import org.apache.spark.sql.execution.datasources.CreateTable;
import org.apache.spark.sql.execution.datasources.InsertIntoDataSourceCommand;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.Metadata;
import org.apache.spark.sql.types.MetadataBuilder;
import org.apache.spark.sql.types.StructType;
import org.jspecify.annotations.Nullable;
import scala.Option;

/**
 * Makes what is written to a {@code BINARY(n)} or {@code VARBINARY(n)} column fit it. As a rule it runs after Spark has
 * matched a query's columns with the table's.
 */
public final class ColumnLengths extends Rule<LogicalPlan> {

    private final SparkSession session;

    public ColumnLengths(SparkSession session) {
        this.session = session;
    }

    static @Nullable DeclaredLength of(Attribute column) {
        return DeclaredLength.of(SparkTypes.of(column.dataType(), column.metadata()));
    }

    @Override
    public LogicalPlan apply(LogicalPlan plan) {
        if (plan.analyzed() || !plan.resolved()) {
            return plan;
        }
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
                    .map(table -> WrittenColumns.changeQuery(plan, query -> fit(query, table)))
                    .orElse(plan);
        }
        // A statement with several inserts, or with a WITH before one, has them below its root.
        return plan instanceof Union || plan instanceof WithCTE ? plan.mapChildren(this::apply) : plan;
    }

    /** Goes by the command's fields, since Hive's classes need not be there. */
    @SuppressWarnings("deprecation") // The other form has lost the columns' metadata.
    private static Optional<StructType> targetOf(LogicalPlan command) {
        for (int i = 0; i < command.productArity(); i++) {
            Object field = command.productElement(i);
            Object value = field instanceof Option<?> option && option.isDefined() ? option.get() : field;
            if (value instanceof CatalogTable table) {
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
        return WrittenColumns.map(
                query,
                column -> Stream.of(table.fields())
                        .filter(field -> (boolean)
                                session.sessionState().conf().resolver().apply(field.name(), column.name()))
                        .map(field -> DeclaredLength.of(SparkTypes.of(field.dataType(), field.metadata())))
                        .filter(length -> length != null && column.dataType().equals(DataTypes.BinaryType))
                        .findAny()
                        .map(length ->
                                alias(fit(column, length, SparkSettings.dialect(session)), column, column.metadata()))
                        .orElse(column));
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
        return plan.mapChildren(child -> !child.resolved()
                ? child
                : WrittenColumns.map(child, column -> {
                    if (of(column) == null) {
                        return column;
                    }
                    String comment = DeclaredLength.removeFrom(column.metadata().getString(COMMENT));
                    MetadataBuilder metadata = new MetadataBuilder().withMetadata(column.metadata());
                    return alias(
                            column,
                            column,
                            (comment.isEmpty() ? metadata.remove(COMMENT) : metadata.putString(COMMENT, comment))
                                    .build());
                }));
    }

    private static NamedExpression alias(Expression value, Attribute column, Metadata metadata) {
        return QueryColumns.inPlaceOf(column, value, Option.apply(metadata));
    }
}
