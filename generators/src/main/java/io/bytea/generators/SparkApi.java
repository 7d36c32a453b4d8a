package io.bytea.generators;

import io.bytea.internal.registry.Parameter;
import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;

/** Writes {@code ByteaFunctions} under the source folder that its argument names. */
public final class SparkApi {
    private SparkApi() {}

    public static void main(String[] arguments) throws IOException {
        Set<String> methods = new LinkedHashSet<>();
        for (ApiMethod method : ApiMethod.overloads()) {
            methods.add(method.source("Column", method.sqlName(), parameter -> "Column"));
            methods.add(method.source("Column", method.sqlName(), SparkApi::plainType));
        }
        ApiMethod.write(
                Path.of(arguments[0], "io/bytea/spark/ByteaFunctions.java"), """
            package io.bytea.spark;

            import java.util.Arrays;
            import java.util.stream.Stream;
            import org.apache.spark.sql.Column;
            import org.apache.spark.sql.functions;

            /**
             * The functions for DataFrames, under their SQL names. The session must have bytea installed.
             *
             * <pre>{@code
             * blobs.select(bytea_encode(col("digest"), "base64"));
             * }</pre>
             *
             * <p>These only build a column. Wrong arguments fail when the query is planned, and bad data when it runs, with a
             * {@link io.bytea.ByteaException} that Spark may wrap.
             */
            public final class ByteaFunctions {
                private ByteaFunctions() {}
            %s
                private static Column invoke(String name, Object[] fixed, Object... repeated) {
                    Stream<Object> arguments = Stream.concat(Arrays.stream(fixed), Arrays.stream(repeated));
                    return functions.call_function(name, arguments.map(functions::lit).toArray(Column[]::new));
                }
            }
            """.formatted(String.join("", methods)));
    }

    private static String plainType(Parameter parameter) {
        return switch (parameter.kind()) {
            case CHOICE, CHARSET, CIPHER, PGP_OPTIONS -> "String";
            case INT -> "int";
            case BIGINT -> "long";
            default -> "Column";
        };
    }
}
