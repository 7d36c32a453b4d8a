package io.bytea.spark.internal.statement;

import io.bytea.internal.sql.copy.StatementRunner;
import io.bytea.internal.sql.statement.Statement;
import io.bytea.internal.type.SqlType.Field;
import io.bytea.spark.internal.CaseClass;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkTypes;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.expressions.Attribute;
import org.apache.spark.sql.catalyst.expressions.AttributeSet;
import org.apache.spark.sql.catalyst.parser.ParserInterface;
import org.apache.spark.sql.catalyst.plans.logical.LogicalPlan;
import org.apache.spark.sql.catalyst.trees.TreePattern;
import org.apache.spark.sql.catalyst.types.DataTypeUtils;
import org.apache.spark.sql.execution.command.RunnableCommand;
import org.apache.spark.sql.types.DataTypes;
import scala.Enumeration;
import scala.collection.IndexedSeq;
import scala.collection.Iterator;
import scala.collection.Seq;

/** One of the databases' statements as a command, which Spark runs at once and only once, also under Connect. */
// Each release overrides one of each pair of overloads: Scala 2.13 changed which types Seq and IndexedSeq mean.
@SuppressWarnings("MissingOverride")
public final class StatementCommand extends LogicalPlan implements RunnableCommand, CaseClass {
    private final Statement statement;
    private final ParserInterface sparksParser;
    private final scala.collection.immutable.List<Attribute> output;

    public StatementCommand(Statement statement, ParserInterface sparksParser, Seq<Attribute> output) {
        this.statement = statement;
        this.sparksParser = sparksParser;
        this.output = output.toList();
    }

    public static StatementCommand of(Statement statement, ParserInterface sparksParser) {
        List<Attribute> output = new ArrayList<>();
        for (Field column : StatementRunner.resultColumns(statement)) {
            output.add(DataTypeUtils.toAttribute(DataTypes.createStructField(
                    column.name(),
                    SparkTypes.toSpark(column.type()),
                    !column.type().required())));
        }
        return new StatementCommand(statement, sparksParser, ScalaInterop.toScala(output));
    }

    @Override
    public scala.collection.immutable.List<Row> run(SparkSession session) {
        return ScalaInterop.toScala(StatementRunner.run(statement, new SparkAdapter(session, sparksParser)).stream()
                .map(RowFactory::create)
                .toList());
    }

    @Override
    public scala.collection.immutable.List<Attribute> output() {
        return output;
    }

    @Override
    public scala.collection.immutable.List<LogicalPlan> children() {
        return ScalaInterop.toScala(List.of());
    }

    /** A plan is printed in logs, where a COPY's data has no place. */
    @Override
    public Iterator<Object> stringArgs() {
        return ScalaInterop.toScala(List.<Object>of("bytea statement")).iterator();
    }

    @Override
    public List<Object> elements() {
        return List.of(statement, sparksParser, output);
    }

    /** The columns are this command's own, not inputs that are missing. */
    @Override
    public AttributeSet producedAttributes() {
        return outputSet();
    }

    public LogicalPlan withNewChildrenInternal(IndexedSeq<LogicalPlan> none) {
        return this;
    }

    public LogicalPlan withNewChildrenInternal(scala.collection.immutable.IndexedSeq<LogicalPlan> none) {
        return this;
    }

    @Override
    public scala.collection.immutable.List<Enumeration.Value> nodePatterns() {
        return ScalaInterop.toScala(List.of(TreePattern.COMMAND()));
    }

    /** Scala's way to give a trait's field its value. Only a Scala class's constructor calls it. */
    public void org$apache$spark$sql$catalyst$plans$logical$Command$_setter_$nodePatterns_$eq(
            Seq<Enumeration.Value> patterns) {}

    public void org$apache$spark$sql$catalyst$plans$logical$Command$_setter_$nodePatterns_$eq(
            scala.collection.immutable.Seq<Enumeration.Value> patterns) {}
}
