package io.bytea.internal.sql.typing;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.bytea.internal.sql.dialect.Database;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.FlinkSql;
import io.bytea.internal.sql.dialect.SparkSql;
import io.bytea.internal.sql.dialect.StrictCheck;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The typed pass on a tree of its own, in which every expression is written as a call. */
class TypedPassTest {
    private static final Map<String, SqlType> TYPES = Map.of(
            "b",
            SqlType.BYTES,
            "s",
            SqlType.TEXT,
            "h",
            SqlType.SMALLINT,
            "i",
            SqlType.INT,
            "l",
            SqlType.BIGINT,
            "null",
            SqlType.NULL,
            "bs",
            SqlType.array(SqlType.BYTES),
            "u",
            SqlType.UNKNOWN,
            "m",
            SqlType.map(SqlType.TEXT, SqlType.BYTES));
    private static final Pattern TOKEN = Pattern.compile("'[^']*'|[^\\s(),]+|[()]");

    /** A cast's second operand is a column of the type that it names. */
    private record Node(String name, List<Node> operands) {
        static Node parse(String text) {
            return read(TOKEN.matcher(text).results().map(MatchResult::group).collect(toCollection(ArrayDeque::new)));
        }

        private static Node read(Deque<String> tokens) {
            Node node = new Node(tokens.pop(), new ArrayList<>());
            if ("(".equals(tokens.peek())) {
                for (tokens.pop(); !")".equals(tokens.peek()); ) {
                    node.operands.add(read(tokens));
                }
                tokens.pop();
            }
            return node;
        }

        @Override
        public String toString() {
            return operands.isEmpty()
                    ? name
                    : operands.stream().map(Node::toString).collect(joining(", ", name + "(", ")"));
        }
    }

    private record Tree(Dialect dialect) implements ExpressionTree<Node> {
        @Override
        public String name(Node node) {
            return node.operands().isEmpty() ? "" : node.name();
        }

        @Override
        public List<Node> operands(Node node) {
            return node.name().equals(CAST) ? node.operands().subList(0, 1) : node.operands();
        }

        @Override
        public Node withOperands(Node node, List<Node> operands) {
            return new Node(node.name(), operands);
        }

        @Override
        public SqlType type(Node node) {
            if (node.name().equals(ARRAY)) {
                return SqlType.array(type(node.operands().get(0)));
            }
            return literal(node) != null
                    ? SqlType.TEXT
                    : TYPES.getOrDefault(node.name(), node.name().startsWith("bytea") ? SqlType.BYTES : SqlType.OTHER);
        }

        @Override
        public String operator(Node comparison) {
            return comparison.name();
        }

        @Override
        public StrictCheck.Site site(Node node) {
            return dialect.strict() ? new StrictCheck("", dialect).at(0) : null;
        }

        @Override
        public Node number(Node place, Integer value) {
            return new Node(String.valueOf(value), List.of());
        }

        @Override
        public SqlType target(Node cast) {
            return type(cast.operands().get(1));
        }

        @Override
        public boolean isMarked(Node cast) {
            return false;
        }

        @Override
        public UntypedLiteral literal(Node node) {
            if (!node.name().startsWith("'")) {
                return null;
            }
            String text = node.name().substring(1, node.name().length() - 1);
            return text.startsWith("\\x")
                    ? new UntypedLiteral(text, UntypedLiteral.Kind.CONSTANT, null, 0)
                    : dialect.isSet() ? UntypedLiteral.open(text) : UntypedLiteral.plain(text);
        }

        @Override
        public boolean isUsersOwn(Node node) {
            return node.name().equals("crc32c");
        }

        @Override
        public Node call(Node place, String function, List<Node> arguments) {
            return new Node(function, arguments);
        }

        @Override
        public Node text(Node place, String value) {
            return new Node("'" + value + "'", List.of());
        }

        @Override
        public Node cast(Node place, Node value, SqlType type) {
            return new Node(type.toString(), List.of(value));
        }
    }

    private static TypedPass<Node> pass(String engine, Database database) {
        Dialect dialect = new Dialect(
                engine.equals("spark") ? new SparkSql(true, true, true, "<<"::equals) : new FlinkSql(name -> false),
                true,
                database,
                false,
                false);
        return new TypedPass<>(new Tree(dialect), dialect);
    }

    /** An expression with no result in the table keeps the engine's meaning. */
    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            spark; NONE;     =(b, '\\x01');              =(b, bytea('\\x01'))
            spark; NONE;     =(b, 'a');
            spark; POSTGRES; =(b, 'a');                  =(b, bytea('a'))
            spark; POSTGRES; =(s, '\\x01');
            flink; NONE;     =(b, 'a', '\\x01');         =(b, bytea('a'), bytea('\\x01'))
            spark; NONE;     substring(b, i);
            spark; POSTGRES; substring(b, i);            bytea_substring(b, i)
            flink; NONE;     substring(b, i);            bytea_substring(b, i)
            spark; POSTGRES; length(b);
            flink; POSTGRES; length(s);                  char_length(s)
            spark; NONE;     position('\\x01', b);       bytea_position(b, bytea('\\x01'))
            spark; POSTGRES; ||(s, b);                   ||(s, bytea_text(b))
            flink; POSTGRES; ||(s, i);                   ||(s, bytea_cast_text(i))
            flink; NONE;     sha256(b);
            flink; POSTGRES; sha256(b);                  bytea_digest(b, 'sha256')
            flink; POSTGRES; crc32c(b);
            flink; POSTGRES; like(s, 'a\\_!');           like(s, 'a!_!!', '!')
            spark; POSTGRES; case(i, 'a', b);            case(i, bytea('a'), b)
            spark; POSTGRES; array_contains(array('a'), b); array_contains(array(bytea('a')), b)
            flink; POSTGRES; =(bs, '{a}');               =(bs, bytea_array('{a}'))
            flink; NONE;     cast(b, i);                 bytea_to_int(b)
            flink; NONE;     cast(s, i);
            spark; POSTGRES; concat_ws(s, b);            concat_ws(s, bytea_text(b))
            spark; POSTGRES; &(i, l);
            spark; NONE;     &(b, '\\x01');              bytea_and(b, bytea('\\x01'))
            flink; NONE;     &(b, b);                    bytea_and(b, b)
            flink; NONE;     ^(i, l);                    bigint(bytea_int_xor(i, l))
            flink; NONE;     |(null, h);                 smallint(bytea_int_or(null, h))
            flink; NONE;     ~(i);                       int(bytea_int_not(i))
            flink; NONE;     >>(i, l);                   int(bytea_shift_right(i, l, 'int'))
            flink; NONE;     <<(u, i);
            spark; NONE;     <<(h, i);
            spark; POSTGRES; <<(h, i);                   smallint(bytea_shift_left(h, i, 'smallint'))
            spark; POSTGRES; <<(s, i);
            """)
    void anExpressionGetsTheMeaningOfItsTypes(String engine, Database database, String written, String meant) {
        TypedPass<Node> pass = pass(engine, database);
        Node node = Node.parse(written);
        assertThat(pass.rewrite(node)).hasToString(meant == null ? written : meant);
        // Flink finds the types of only those calls that ask for them.
        assertThat(meant == null || engine.equals("spark") || pass.needsTypes(node))
                .isTrue();
    }

    @ParameterizedTest
    @CsvSource(delimiter = ';', quoteCharacter = '"', textBlock = """
            =(b, '\\xz');     invalid hexadecimal digit
            <<(b, i);         shifts integers only
            concat_ws(s, m);  Cast the parts to TEXT
            like(s, 'a\\');   must not end with escape character
            """)
    void whatHasNoMeaningIsRefused(String written, String message) {
        assertThatThrownBy(() -> pass("flink", Database.POSTGRES).rewrite(Node.parse(written)))
                .hasMessageContaining(message);
    }

    @Test
    void eachColumnOfValuesGetsOneType() {
        TypedPass<Node> pass = pass("flink", Database.POSTGRES);
        LiteralTyping<Node> literals = pass.literals();
        List<List<Node>> rows = List.of(
                Node.parse("row('a', 'b')").operands(), Node.parse("row(b, s)").operands());
        assertThat(literals.needsTypes(rows)).isTrue();
        assertThat(literals.unifyRows(rows)).hasToString("[[bytea('a'), 'b'], [b, s]]");
        assertThatThrownBy(() -> pass.toType(Node.parse("'abc'"), SqlType.sized(Kind.BINARY, 2)))
                .hasMessageContaining("too long for type varbinary(2)");
    }
}
