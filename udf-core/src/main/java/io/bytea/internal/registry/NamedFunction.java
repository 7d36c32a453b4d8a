package io.bytea.internal.registry;

import io.bytea.internal.codec.ErrorMode;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.function.Choices;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Kind;
import java.util.List;

/** A scalar function under one of its SQL names. */
public record NamedFunction(String name, Definition definition, ErrorMode errorMode, boolean isAlias) {
    /** Whether the engines have a function of this name too, and keep the calls that name none of bytea's formats. */
    public boolean isShared() {
        return name.equals("encode") || name.equals("decode");
    }

    public boolean claims(List<Argument> arguments) {
        return !isShared()
                || (arguments.size() == 2
                        && arguments.get(1).constant() instanceof Text format
                        && Choices.FORMATS.contains(format.toString()));
    }

    /** Returns the type of the result, unless the arguments are wrong. */
    public SqlType check(List<Argument> arguments) {
        signature().check(isShared() ? definition.name() : name, arguments);
        return definition.resultType(arguments);
    }

    /** As {@link #check}, but also accepts the engines' own form of a shared function, which takes a charset. */
    public void checkEitherForm(List<Argument> arguments) {
        List<SqlType> types = arguments.stream().map(Argument::type).toList();
        boolean takesCharset = types.size() == 2
                && (types.get(0).is(Kind.NULL)
                        || (name.equals("encode")
                                ? types.get(0).isText()
                                : types.get(0).isBinary()))
                && (types.get(1).is(Kind.NULL) || types.get(1).isText());
        if (claims(arguments) || !takesCharset) {
            check(arguments);
        }
        if (!claims(arguments) && !takesCharset) {
            throw SqlState.DATATYPE_MISMATCH.error(
                    name + " needs a constant format; bytea_" + name + " takes one that varies");
        }
    }

    public Signature signature() {
        return definition.signature();
    }

    public String description() {
        return definition.declared().means() + (errorMode == ErrorMode.GIVE_NULL ? " Bad data gives NULL." : "");
    }

    public String example() {
        return name + "(" + String.join(", ", definition.exampleArguments()) + ")";
    }

    public String exampleResult() {
        return definition.declared().gives();
    }
}
