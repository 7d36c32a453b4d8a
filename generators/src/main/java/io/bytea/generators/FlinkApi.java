package io.bytea.generators;

import static java.util.stream.Collectors.joining;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;

/** Writes {@code ByteaExpressions} and Flink's {@code ByteaKey}. The arguments are the folder to write in, and the core's sources. */
public final class FlinkApi {
    private static final String KEY = "io/bytea/ByteaKey.java";

    private FlinkApi() {}

    public static void main(String[] arguments) throws IOException {
        writeKey(Path.of(arguments[1], KEY), Path.of(arguments[0], KEY));
        String methods = ApiMethod.overloads().stream()
                .map(method -> method.source("ApiExpression", camelCase(method.sqlName()), parameter -> "Object"))
                .collect(joining());
        ApiMethod.write(Path.of(arguments[0], "io/bytea/flink/ByteaExpressions.java"), """
            package io.bytea.flink;

            import java.util.Arrays;
            import java.util.stream.Stream;
            import org.apache.flink.table.api.ApiExpression;
            import org.apache.flink.table.api.Expressions;

            /**
             * The functions for the Table API. An argument is an expression or a value. The module must be loaded.
             *
             * <pre>{@code
             * blobs.select(byteaEncode($("digest"), "base64"));
             * }</pre>
             *
             * <p>These only build an expression. Wrong arguments fail when the query is planned, and bad data when it runs, with a
             * {@link io.bytea.ByteaException} that Flink may wrap.
             */
            public final class ByteaExpressions {
                private ByteaExpressions() {}
            %s
                private static ApiExpression invoke(String name, Object[] fixed, Object... repeated) {
                    return Expressions.call(name, Stream.concat(Arrays.stream(fixed), Arrays.stream(repeated)).toArray());
                }
            }
            """.formatted(methods));
    }

    /** Flink infers a type only from an annotation on its class, and the core must not depend on Flink. */
    private static void writeKey(Path cores, Path copy) throws IOException {
        String annotation =
                "@org.apache.flink.api.common.typeinfo.TypeInfo(io.bytea.flink.internal.key.ByteaKeyTypeFactory.class)\n";
        ApiMethod.write(copy, Files.readString(cores).replace("public final class", annotation + "public final class"));
    }

    private static String camelCase(String sqlName) {
        return Pattern.compile("_(.)")
                .matcher(sqlName)
                .replaceAll(letter -> letter.group(1).toUpperCase(Locale.ROOT));
    }
}
