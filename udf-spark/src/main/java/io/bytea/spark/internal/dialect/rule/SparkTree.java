package io.bytea.spark.internal.dialect.rule;

import io.bytea.internal.sql.dialect.Dialect;
import io.bytea.internal.sql.dialect.StrictCheck;
import io.bytea.internal.sql.lexer.UntypedLiteral;
import io.bytea.internal.sql.typing.ExpressionTree;
import io.bytea.internal.type.SqlType;
import io.bytea.spark.internal.BuiltIns;
import io.bytea.spark.internal.ScalaInterop;
import io.bytea.spark.internal.SparkTypes;
import io.bytea.spark.internal.function.ByteaCall;
import io.bytea.spark.internal.function.Registration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.catalyst.FunctionIdentifier;
import org.apache.spark.sql.catalyst.analysis.UnresolvedExtractValue;
import org.apache.spark.sql.catalyst.analysis.UnresolvedFunction;
import org.apache.spark.sql.catalyst.catalog.SessionCatalog;
import org.apache.spark.sql.catalyst.expressions.BinaryArithmetic;
import org.apache.spark.sql.catalyst.expressions.BinaryComparison;
import org.apache.spark.sql.catalyst.expressions.BitwiseNot;
import org.apache.spark.sql.catalyst.expressions.CaseWhen;
import org.apache.spark.sql.catalyst.expressions.Cast;
import org.apache.spark.sql.catalyst.expressions.Concat;
import org.apache.spark.sql.catalyst.expressions.CreateNamedStruct;
import org.apache.spark.sql.catalyst.expressions.Expression;
import org.apache.spark.sql.catalyst.expressions.GetMapValue;
import org.apache.spark.sql.catalyst.expressions.In;
import org.apache.spark.sql.catalyst.expressions.IntegralDivide;
import org.apache.spark.sql.catalyst.expressions.Like;
import org.apache.spark.sql.catalyst.expressions.Literal;
import org.apache.spark.sql.catalyst.expressions.Not;
import org.apache.spark.sql.catalyst.expressions.Overlay;
import org.apache.spark.sql.catalyst.expressions.RuntimeReplaceable;
import org.apache.spark.sql.catalyst.expressions.StringLocate;
import org.apache.spark.sql.catalyst.expressions.StringSplit;
import org.apache.spark.sql.catalyst.expressions.UnaryMinus;
import org.apache.spark.sql.catalyst.expressions.UserDefinedExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateExpression;
import org.apache.spark.sql.catalyst.expressions.aggregate.AggregateFunction;
import org.apache.spark.sql.catalyst.expressions.aggregate.Max;
import org.apache.spark.sql.catalyst.expressions.aggregate.Min;
import org.apache.spark.sql.catalyst.trees.CurrentOrigin;
import org.apache.spark.sql.catalyst.trees.TreeNodeTag;
import org.apache.spark.sql.internal.SQLConf;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StringType;
import org.jspecify.annotations.Nullable;
import scala.Option;

/** Spark's expressions for the typed pass, both as they are parsed and after Spark has resolved and coerced them. */
public record SparkTree(SparkSession session, Dialect dialect) implements ExpressionTree<Expression> {
    public static final TreeNodeTag<UntypedLiteral> LITERAL = new TreeNodeTag<>("bytea.literal");
    /** On a cast whose operand had the lexical pass's mark. */
    public static final TreeNodeTag<Boolean> MARKED = new TreeNodeTag<>("bytea.marked");
    /** On {@code string(x)} and {@code binary(x)}, which Spark turns into casts that look like its own. */
    public static final TreeNodeTag<Boolean> CALLED = new TreeNodeTag<>("bytea.called");

    /** On a {@link PendingCall}, a comparison or a CASE that strict mode or its warning looks at. */
    public static final TreeNodeTag<StrictCheck.Site> SITE = new TreeNodeTag<>("bytea.site");

    private static final Set<String> TRIMS = Set.of("trim", "btrim", "ltrim", "rtrim");
    private static final Map<Class<?>, String> NAMES = Map.of(
            In.class,
            COMPARISON,
            CaseWhen.class,
            CASE,
            GetMapValue.class,
            ITEM,
            CreateNamedStruct.class,
            ROW,
            Concat.class,
            CONCATENATION,
            StringLocate.class,
            "position",
            UnaryMinus.class,
            "-",
            UnresolvedExtractValue.class,
            ITEM);

    @Override
    public String name(Expression node) {
        Expression call = PendingCall.standsFor(node);
        if (call instanceof UnresolvedFunction function) {
            String name = function.nameParts().size() == 1
                    ? function.nameParts().head().toLowerCase(Locale.ROOT)
                    : "";
            return name.equals("struct") || name.equals("named_struct") ? ROW : name;
        }
        if (call instanceof Cast cast) {
            return !isWritten(cast) ? "" : cast.isTryCast() ? TRY_CAST : CAST;
        }
        // Only the whole aggregate can be put inside a call.
        if (isExtremeOfArrays(call)
                || (call instanceof AggregateExpression whole && isExtremeOfArrays(whole.aggregateFunction()))) {
            return call instanceof AggregateExpression whole
                    ? whole.aggregateFunction().prettyName()
                    : "";
        }
        if (call instanceof BinaryComparison) {
            return COMPARISON;
        }
        if ((call instanceof BinaryArithmetic && !(call instanceof IntegralDivide)) || call instanceof BitwiseNot) {
            return call instanceof BinaryArithmetic binary ? binary.symbol() : "~";
        }
        // The children of the first are what it is replaced by, and not its operands.
        if (call instanceof RuntimeReplaceable
                || call instanceof UserDefinedExpression
                || call.children().isEmpty()) {
            return "";
        }
        String name = NAMES.get(call.getClass());
        return name != null ? name : call.prettyName();
    }

    private boolean isExtremeOfArrays(Expression function) {
        return (function instanceof Min || function instanceof Max)
                && type(function).is(SqlType.Kind.ARRAY);
    }

    @Override
    public String operator(Expression comparison) {
        Expression call = PendingCall.standsFor(comparison);
        return call instanceof BinaryComparison binary ? binary.symbol() : call instanceof In ? "in" : name(call);
    }

    @Override
    public StrictCheck.@Nullable Site site(Expression node) {
        return ScalaInterop.toOptional(node.getTagValue(SITE)).orElse(null);
    }

    private static boolean isWritten(Cast cast) {
        return cast.getTagValue(Cast.USER_SPECIFIED_CAST()).isDefined()
                || cast.getTagValue(CALLED).isDefined();
    }

    /** Whether Spark added this cast, and it turns text into bytes or bytes into text, at any depth. */
    static boolean isCoercion(Expression expression) {
        return expression instanceof Cast cast
                && !isWritten(cast)
                && cast.child().resolved()
                && SparkTypes.of(cast.child().dataType()).convertsTextAndBinary(SparkTypes.of(cast.dataType()));
    }

    static Expression withoutCoercion(Expression operand) {
        if (!(operand instanceof Cast cast) || isWritten(cast)) {
            return operand;
        }
        // Spark also types a NULL by its peers, and without ANSI mode it takes text beside an operator for a number.
        boolean guessed = cast.child() instanceof Literal literal
                && (literal.dataType().equals(DataTypes.NullType)
                        ? cast.dataType() instanceof StringType
                        : literal.dataType() instanceof StringType
                                && cast.dataType().equals(DataTypes.DoubleType));
        return guessed || isCoercion(cast) ? withoutCoercion(cast.child()) : operand;
    }

    @Override
    public List<Expression> operands(Expression node) {
        Expression call = PendingCall.standsFor(node);
        List<Expression> children = ScalaInterop.toJava(
                (node instanceof AggregateExpression whole ? whole.aggregateFunction() : node).children());
        List<Expression> operands = new ArrayList<>();
        boolean isUncoerced = !(node instanceof PendingCall)
                && (site(node) != null
                        || (node instanceof Concat
                                && children.stream()
                                        .anyMatch(child -> type(child).isNested())));
        for (int i = hasFieldNames(call) ? 1 : 0; i < children.size(); i += hasFieldNames(call) ? 2 : 1) {
            operands.add(isUncoerced ? withoutImplicitCasts(children.get(i)) : withoutCoercion(children.get(i)));
        }
        if (hasDefaultLast(call)) {
            operands.remove(operands.size() - 1);
        } else if (call instanceof Like like && like.escapeChar() != '\\') {
            operands.add(text(node, String.valueOf(like.escapeChar())));
        } else if (operands.size() == 1 && dialect.isSet() && TRIMS.contains(name(node))) {
            operands.add(text(node, " "));
        }
        return operands;
    }

    private static Expression withoutImplicitCasts(Expression operand) {
        return operand instanceof Cast cast && !isWritten(cast) ? withoutImplicitCasts(cast.child()) : operand;
    }

    private static boolean hasFieldNames(Expression call) {
        return call instanceof CreateNamedStruct
                || (call instanceof UnresolvedFunction function
                        && function.nameParts().last().equalsIgnoreCase("named_struct"));
    }

    /** Spark fills in an argument that is left out. A length of -1 that the user wrote has a place of its own. */
    private static boolean hasDefaultLast(Expression call) {
        return (call instanceof StringSplit split && split.limit().equals(new Literal(-1, DataTypes.IntegerType)))
                || (call instanceof StringLocate locate && locate.start().equals(new Literal(1, DataTypes.IntegerType)))
                || (call instanceof Overlay overlay
                        && overlay.len().equals(new Literal(-1, DataTypes.IntegerType))
                        && Objects.equals(
                                overlay.len().origin().startIndex(),
                                overlay.origin().startIndex()));
    }

    @Override
    public Expression withOperands(Expression node, List<Expression> operands) {
        Expression call = PendingCall.release(node);
        List<Expression> children = ScalaInterop.toJava(call.children());
        for (int i = 0; i < operands.size(); i++) {
            children.set(hasFieldNames(call) ? 2 * i + 1 : i, operands.get(i));
        }
        Expression changed = call.withNewChildren(ScalaInterop.toScala(children));
        // Some functions are named after their arguments as they were given, which are not their children.
        return changed != call && call instanceof UnresolvedFunction
                ? OriginalColumnNames.remember(changed, node)
                : changed;
    }

    @Override
    public SqlType type(Expression node) {
        return node.resolved() ? SparkTypes.of(node.dataType()) : SqlType.UNKNOWN;
    }

    @Override
    public SqlType target(Expression cast) {
        return SparkTypes.of(PendingCall.standsFor(cast).dataType());
    }

    @Override
    public boolean isMarked(Expression cast) {
        return cast instanceof PendingCall
                && PendingCall.standsFor(cast).getTagValue(MARKED).isDefined();
    }

    @Override
    public @Nullable UntypedLiteral literal(Expression node) {
        if ((node instanceof Literal || node instanceof Cast)
                && node.getTagValue(LITERAL).isDefined()) {
            return node.getTagValue(LITERAL).get();
        }
        if (node instanceof Literal literal && literal.dataType() instanceof StringType && literal.value() != null) {
            String text = literal.value().toString();
            return dialect.isSet() ? UntypedLiteral.open(text) : UntypedLiteral.verbatim(text);
        }
        return null;
    }

    @Override
    public boolean isUsersOwn(Expression node) {
        if (!(PendingCall.standsFor(node) instanceof UnresolvedFunction)) {
            return false;
        }
        String name = name(node);
        SessionCatalog catalog = session.sessionState().catalog();
        FunctionIdentifier function = new FunctionIdentifier(name);
        return BuiltIns.has(name)
                ? !List.of(BuiltIns.info(name).getClassName(), ByteaCall.class.getName())
                        .contains(catalog.lookupFunctionInfo(function).getClassName())
                : catalog.isTemporaryFunction(function) || catalog.isPersistentFunction(function);
    }

    @Override
    public Expression call(Expression place, String function, List<Expression> arguments) {
        Expression call = CurrentOrigin.withOrigin(place.origin(), () -> build(function, arguments));
        if (place instanceof AggregateExpression whole && call instanceof AggregateFunction) {
            return whole.mapChildren(child -> child == whole.aggregateFunction() ? call : child);
        }
        return OriginalColumnNames.remember(call, place);
    }

    private static Expression build(String function, List<Expression> arguments) {
        if (function.equals("<>") || function.equals("not in")) {
            return new Not(build(function.equals("<>") ? "=" : "in", arguments));
        }
        if (function.equals("in")) {
            return new In(
                    arguments.get(0),
                    ScalaInterop.toScala(arguments.subList(1, arguments.size())).toList());
        }
        return function.contains("bytea")
                ? Registration.build(function, arguments)
                : BuiltIns.call(function, arguments);
    }

    @Override
    public Expression number(Expression place, @Nullable Integer value) {
        return new Literal(value, value == null ? DataTypes.NullType : DataTypes.IntegerType);
    }

    @Override
    public Expression text(Expression place, String value) {
        return Literal.create(value, DataTypes.StringType);
    }

    @Override
    public Expression cast(Expression place, Expression value, SqlType type) {
        Cast cast = new Cast(
                value, SparkTypes.toSpark(type), Option.apply(SQLConf.get().sessionLocalTimeZone()));
        cast.setTagValue(CALLED, true);
        return OriginalColumnNames.remember(cast, place);
    }
}
