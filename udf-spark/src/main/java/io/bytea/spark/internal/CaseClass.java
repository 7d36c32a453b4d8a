package io.bytea.spark.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;
import scala.Product;

/** What Scala writes for a case class, which Spark expects of every expression. */
public interface CaseClass extends Product {
    /** The arguments of the one constructor, by which Spark copies the node. */
    List<Object> elements();

    @Override
    default Object productElement(int index) {
        return elements().get(index);
    }

    @Override
    default int productArity() {
        return elements().size();
    }

    @Override
    default boolean canEqual(Object other) {
        return getClass().isInstance(other);
    }

    static boolean equal(CaseClass node, @Nullable Object other) {
        return other instanceof CaseClass that
                && node.canEqual(that)
                && node.elements().equals(that.elements());
    }
}
