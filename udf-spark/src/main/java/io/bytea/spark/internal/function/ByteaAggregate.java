package io.bytea.spark.internal.function;

import io.bytea.internal.function.Accumulator;
import io.bytea.internal.registry.Aggregate;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.spark.internal.CaseClass;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkTypes;
import java.io.Serializable;
import java.util.List;
import java.util.Objects;
import org.apache.spark.sql.catalyst.InternalRow;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.aggregate.ImperativeAggregate;
import org.apache.spark.sql.catalyst.expressions.aggregate.TypedImperativeAggregate;
import org.apache.spark.sql.types.DataType;
import org.jspecify.annotations.Nullable;
import scala.collection.IndexedSeq;
import scala.collection.Iterator;
import scala.collection.Seq;

/** Any of the aggregates. Streaming checkpoints hold the stored form of its buffer. */
// Each release overrides one of two overloads: Scala 2.13 changed which type IndexedSeq means.
@SuppressWarnings("MissingOverride")
public final class ByteaAggregate extends TypedImperativeAggregate<Accumulator> implements CaseClass, Serializable {
    private static final long serialVersionUID = 1L;
    private final String name;
    private final scala.collection.immutable.List<Expression> arguments;
    private final int mutableOffset;
    private final int inputOffset;

    public ByteaAggregate(String name, Seq<Expression> arguments, int mutableOffset, int inputOffset) {
        this.name = name;
        this.arguments = arguments.toList();
        this.mutableOffset = mutableOffset;
        this.inputOffset = inputOffset;
    }

    private Aggregate aggregate() {
        return FunctionRegistry.aggregate(name).orElseThrow();
    }

    @Override
    public Accumulator createAggregationBuffer() {
        return aggregate().start().get();
    }

    @Override
    public Accumulator update(Accumulator buffer, InternalRow row) {
        @Nullable Object[] values = new Object[arguments.size()];
        for (int i = 0; i < values.length; i++) {
            Expression argument = arguments.apply(i);
            values[i] = SparkValues.toCore(argument.eval(row), argument.dataType());
        }
        buffer.add(values);
        return buffer;
    }

    @Override
    public Accumulator merge(Accumulator buffer, Accumulator other) {
        buffer.merge(other.store());
        return buffer;
    }

    @Override
    public @Nullable Object eval(Accumulator buffer) {
        return SparkValues.fromCore(buffer.result(), dataType());
    }

    @Override
    public byte[] serialize(Accumulator buffer) {
        return buffer.store();
    }

    @Override
    public Accumulator deserialize(byte[] stored) {
        Accumulator buffer = createAggregationBuffer();
        buffer.merge(stored);
        return buffer;
    }

    @Override
    public int mutableAggBufferOffset() {
        return mutableOffset;
    }

    @Override
    public int inputAggBufferOffset() {
        return inputOffset;
    }

    @Override
    public ImperativeAggregate withNewMutableAggBufferOffset(int offset) {
        return new ByteaAggregate(name, arguments, offset, inputOffset);
    }

    @Override
    public ImperativeAggregate withNewInputAggBufferOffset(int offset) {
        return new ByteaAggregate(name, arguments, mutableOffset, offset);
    }

    @Override
    public DataType dataType() {
        return SparkTypes.toSpark(
                aggregate().resultType(SparkTypes.of(arguments.head().dataType())));
    }

    @Override
    public boolean nullable() {
        return true;
    }

    @Override
    public String prettyName() {
        return name;
    }

    @Override
    public Iterator<Object> stringArgs() {
        return ScalaInterop.toScala(List.<Object>of(arguments)).iterator();
    }

    @Override
    public scala.collection.immutable.List<Expression> children() {
        return arguments;
    }

    public Expression withNewChildrenInternal(IndexedSeq<Expression> children) {
        return new ByteaAggregate(name, children, mutableOffset, inputOffset);
    }

    public Expression withNewChildrenInternal(scala.collection.immutable.IndexedSeq<Expression> children) {
        return new ByteaAggregate(name, children, mutableOffset, inputOffset);
    }

    @Override
    public List<Object> elements() {
        return List.of(name, arguments, mutableOffset, inputOffset);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return CaseClass.equal(this, other);
    }

    @Override
    public int hashCode() {
        return Objects.hash(name, arguments);
    }
}
