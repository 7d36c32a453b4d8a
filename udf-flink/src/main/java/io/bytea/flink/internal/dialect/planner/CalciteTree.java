package io.bytea.flink.internal.dialect.planner;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import io.bytea.flink.internal.FlinkTypes;
import io.bytea.flink.internal.module.ByteaModule;
import io.bytea.internal.registry.FunctionRegistry;
import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.SourcePosition;
import io.bytea.internal.sql.dialect.StrictCheck;
import io.bytea.internal.sql.lexer.Translation;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import io.bytea.internal.sql.typing.ExpressionTree;
import io.bytea.internal.sql.typing.TypedPass;
import io.bytea.internal.type.SqlType;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.sql.SqlCall;
import org.apache.calcite.sql.SqlCharStringLiteral;
import org.apache.calcite.sql.SqlDataTypeSpec;
import org.apache.calcite.sql.SqlFunction;
import org.apache.calcite.sql.SqlFunctionCategory;
import org.apache.calcite.sql.SqlIdentifier;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.sql.SqlLiteral;
import org.apache.calcite.sql.SqlNode;
import org.apache.calcite.sql.SqlNodeList;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.SqlUnresolvedFunction;
import org.apache.calcite.sql.SqlUtil;
import org.apache.calcite.sql.fun.SqlCase;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.fun.SqlTrimFunction;
import org.apache.calcite.sql.parser.SqlParserPos;
import org.apache.calcite.sql.validate.SqlValidator;
import org.apache.flink.table.catalog.ContextResolvedFunction;
import org.apache.flink.table.catalog.FunctionCatalog;
import org.apache.flink.table.catalog.UnresolvedIdentifier;
import org.apache.flink.table.functions.BuiltInFunctionDefinition;
import org.apache.flink.table.planner.calcite.FlinkTypeFactory;
import org.jspecify.annotations.Nullable;

/**
 * Calcite's parsed expressions for the typed pass. A {@link TypeProbe.StandIn} is read as the call that it stands for.
 *
 * @param knownTypes gives the type of what is not a literal
 */
record CalciteTree(
        Translation translation,
        Dialect dialect,
        FunctionCatalog functions,
        Supplier<? extends SqlValidator> validator,
        Function<SourcePosition, StrictCheck.@Nullable Site> sites,
        Function<SqlNode, SqlType> knownTypes)
        implements ExpressionTree<SqlNode> {

    private static final Map<String, SqlOperator> OPERATORS = Stream.of(
                    SqlStdOperatorTable.EQUALS,
                    SqlStdOperatorTable.NOT_EQUALS,
                    SqlStdOperatorTable.LESS_THAN,
                    SqlStdOperatorTable.LESS_THAN_OR_EQUAL,
                    SqlStdOperatorTable.GREATER_THAN,
                    SqlStdOperatorTable.GREATER_THAN_OR_EQUAL,
                    SqlStdOperatorTable.IN,
                    SqlStdOperatorTable.NOT_IN,
                    SqlStdOperatorTable.AND,
                    SqlStdOperatorTable.OR,
                    SqlStdOperatorTable.NOT,
                    SqlStdOperatorTable.ARRAY_VALUE_CONSTRUCTOR)
            .collect(toMap(operator -> operator.getName().toLowerCase(Locale.ROOT), operator -> operator));

    CalciteTree withTypes(Function<SqlNode, SqlType> others) {
        return new CalciteTree(translation, dialect, functions, validator, sites, others);
    }

    private static SqlNode written(SqlNode node) {
        return node instanceof SqlCall call && call.getOperator() instanceof TypeProbe.StandIn probe
                ? probe.written()
                : node;
    }

    @Override
    public String name(SqlNode node) {
        if (!(written(node) instanceof SqlCall call)) {
            return "";
        }
        return switch (call.getKind()) {
            case BETWEEN, IN, NOT_IN, SOME, ALL -> COMPARISON;
            case CASE -> CASE;
            case ITEM -> ITEM;
            case ROW -> ROW;
            case ARRAY_VALUE_CONSTRUCTOR -> ARRAY;
            case MAP_VALUE_CONSTRUCTOR -> MAP;
            case LIKE -> "like";
            case PLUS, MINUS, MINUS_PREFIX, TIMES, DIVIDE, MOD, OVERLAPS ->
                call.getOperator().getName().toLowerCase(Locale.ROOT);
            case TRIM -> nameOfTrim(call);
            default -> call.isA(SqlKind.BINARY_COMPARISON) ? COMPARISON : nameOfFunction(call);
        };
    }

    @Override
    public String operator(SqlNode comparison) {
        SqlCall call = (SqlCall) written(comparison);
        return call.isA(Set.of(SqlKind.SOME, SqlKind.ALL))
                ? "any"
                : call.getOperator().getName().toLowerCase(Locale.ROOT);
    }

    @Override
    public StrictCheck.@Nullable Site site(SqlNode node) {
        SqlParserPos position = node.getParserPosition();
        return sites.apply(new SourcePosition(position.getLineNum(), position.getColumnNum()));
    }

    private static String nameOfTrim(SqlCall call) {
        SqlTrimFunction.Flag ends = call.<SqlLiteral>operand(0).getValueAs(SqlTrimFunction.Flag.class);
        return ends == SqlTrimFunction.Flag.BOTH ? "btrim" : ends == SqlTrimFunction.Flag.LEADING ? "ltrim" : "rtrim";
    }

    private static String nameOfFunction(SqlCall call) {
        String name = call.getOperator().getName().toLowerCase(Locale.ROOT);
        if (!(call.getOperator() instanceof SqlFunction function)) {
            return name.equals(CONCATENATION) ? name : "";
        }
        boolean qualified = function.getSqlIdentifier() != null
                && !function.getSqlIdentifier().isSimple();
        boolean notACast = (name.equals(CAST) || name.equals(TRY_CAST)) && !isCast(call);
        return qualified || notACast ? "" : name.equals("translate3") ? "translate" : name;
    }

    private static boolean isCast(SqlCall call) {
        return call.operandCount() == 2 && call.operand(1) instanceof SqlDataTypeSpec;
    }

    private static boolean hasList(SqlCall call) {
        return call.operandCount() == 2 && call.operand(1) instanceof SqlNodeList;
    }

    @Override
    public List<SqlNode> operands(SqlNode node) {
        SqlCall call = (SqlCall) node;
        List<SqlNode> operands = new ArrayList<>();
        if (written(node) != node) {
            return call.getOperandList();
        } else if (call instanceof SqlCase choice) {
            for (int i = 0; i < choice.getWhenOperands().size(); i++) {
                operands.add(choice.getWhenOperands().get(i));
                operands.add(choice.getThenOperands().get(i));
            }
            operands.add(requireNonNull(choice.getElseOperand()));
        } else if (isCast(call)) {
            operands.add(isMarked(call) ? call.<SqlCall>operand(0).operand(0) : call.operand(0));
        } else if (hasList(call)) {
            operands.add(call.operand(0));
            operands.addAll(call.<SqlNodeList>operand(1).getList());
        } else if (call.getKind() == SqlKind.TRIM) {
            operands.addAll(List.of(call.operand(2), call.operand(1)));
        } else {
            operands.addAll(call.getOperandList());
        }
        return operands;
    }

    @Override
    public SqlNode withOperands(SqlNode node, List<SqlNode> operands) {
        SqlCall call = (SqlCall) written(node);
        SqlParserPos place = call.getParserPosition();
        List<SqlNode> slots = operands;
        if (call instanceof SqlCase) {
            SqlNodeList conditions = new SqlNodeList(place);
            SqlNodeList results = new SqlNodeList(place);
            for (int i = 0; i + 1 < operands.size(); i += 2) {
                conditions.add(operands.get(i));
                results.add(operands.get(i + 1));
            }
            return new SqlCase(place, null, conditions, results, operands.get(operands.size() - 1));
        } else if (isCast(call)) {
            slots = List.of(operands.get(0), call.operand(1));
        } else if (hasList(call)) {
            SqlParserPos list = call.operand(1).getParserPosition();
            slots = List.of(operands.get(0), new SqlNodeList(operands.subList(1, operands.size()), list));
        } else if (call.getKind() == SqlKind.TRIM) {
            slots = List.of(call.operand(0), operands.get(1), operands.get(0));
        }
        return call.getOperator().createCall(call.getFunctionQuantifier(), place, slots.toArray(SqlNode[]::new));
    }

    @Override
    public SqlType type(SqlNode node) {
        if (node instanceof SqlCharStringLiteral) {
            return SqlType.TEXT;
        }
        return SqlUtil.isNullLiteral(node, false) ? SqlType.NULL : knownTypes.apply(node);
    }

    /** An expression's length is left out: only a column's length limits a literal. */
    static SqlType typeOf(RelDataType type) {
        try {
            return FlinkTypes.of(FlinkTypeFactory.toLogicalType(type)).withoutLengths();
        } catch (RuntimeException notFlinks) {
            return SqlType.OTHER;
        }
    }

    @Override
    public SqlType target(SqlNode cast) {
        try {
            return typeOf(((SqlCall) written(cast)).<SqlDataTypeSpec>operand(1).deriveType(validator.get()));
        } catch (RuntimeException unknownType) {
            // Flink's validation reports it, with its place.
            return SqlType.OTHER;
        }
    }

    @Override
    public boolean isMarked(SqlNode cast) {
        return ((SqlCall) written(cast)).operand(0) instanceof SqlCall operand
                && operand.operandCount() == 1
                && name(operand).equals(TypedPass.NESTED_CAST);
    }

    @Override
    public @Nullable UntypedLiteral literal(SqlNode node) {
        if (!(node instanceof SqlCharStringLiteral literal)) {
            return null;
        }
        String text = literal.getValueAs(String.class);
        return translation
                .literal("'" + text.replace("'", "''") + "'")
                .orElseGet(() -> dialect.isSet() ? UntypedLiteral.open(text) : UntypedLiteral.plain(text));
    }

    @Override
    public boolean isUsersOwn(SqlNode node) {
        return ((SqlCall) written(node)).getOperator() instanceof SqlUnresolvedFunction function
                && functions
                        .lookupFunction(UnresolvedIdentifier.of(function.getName()))
                        .map(ContextResolvedFunction::getDefinition)
                        .filter(found -> !(found instanceof BuiltInFunctionDefinition) && !ByteaModule.defines(found))
                        .isPresent();
    }

    @Override
    public SqlNode call(SqlNode place, String function, List<SqlNode> arguments) {
        SqlLiteral distinct = FunctionRegistry.aggregate(function).isPresent() && place instanceof SqlCall aggregate
                ? aggregate.getFunctionQuantifier()
                : null;
        SqlParserPos position = place.getParserPosition();
        if (function.endsWith("in") && OPERATORS.containsKey(function)) {
            // Calcite would cut or pad the list to the declared length of what is before it.
            SqlNode value =
                    type(arguments.get(0)).isBinary() ? cast(place, arguments.get(0), SqlType.BYTES) : arguments.get(0);
            return requireNonNull(OPERATORS.get(function))
                    .createCall(position, value, new SqlNodeList(arguments.subList(1, arguments.size()), position));
        }
        SqlOperator operator = function.equals(ITEM) ? SqlStdOperatorTable.ITEM : OPERATORS.get(function);
        if (operator != null) {
            return operator.createCall(position, arguments);
        }
        SqlIdentifier name = new SqlIdentifier(function, position);
        return new SqlUnresolvedFunction(name, null, null, null, null, SqlFunctionCategory.USER_DEFINED_FUNCTION)
                .createCall(distinct, position, arguments.toArray(SqlNode[]::new));
    }

    @Override
    public SqlNode text(SqlNode place, String value) {
        return SqlLiteral.createCharString(value, place.getParserPosition());
    }

    @Override
    public SqlNode number(SqlNode place, @Nullable Integer value) {
        return value == null
                ? SqlLiteral.createNull(place.getParserPosition())
                : SqlLiteral.createExactNumeric(value.toString(), place.getParserPosition());
    }

    @Override
    public SqlNode cast(SqlNode place, SqlNode value, SqlType type) {
        SqlParserPos position = place.getParserPosition();
        return SqlStdOperatorTable.CAST.createCall(
                position, value, new SqlDataTypeSpec(TypeSpecs.of(type, position), position));
    }
}
