package io.bytea.internal.catalog;

import static java.util.stream.Collectors.joining;

import io.bytea.internal.codec.OnFault;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.codec.Text;
import io.bytea.internal.function.Choices;
import java.util.List;

/** A scalar function under one of its SQL names. */
public record Routine(String name, Definition definition, OnFault onFault, boolean isAlias) {
    /** Whether the engines have a function of this name too, and keep the calls that name none of our formats. */
    public boolean isShared() {
        return name.equals("encode") || name.equals("decode");
    }

    public boolean claims(List<Argument> arguments) {
        return !isShared()
                || (arguments.size() == 2
                        && arguments.get(1).constant() instanceof Text format
                        && Choices.FORMATS.contains(format.toString()));
    }

    /** Refuses a wrong number of arguments, a wrong type, and a wrong constant name. */
    public void check(List<Argument> arguments) {
        int count = arguments.size();
        if (count < definition.requiredCount() || (count > definition.slots().size() && !definition.isVariadic())) {
            throw SqlState.UNDEFINED_FUNCTION.error(
                    "wrong number of arguments (" + count + "); the function is " + signature());
        }
        for (int i = 0; i < count; i++) {
            definition.parameter(i).check(isShared() ? definition.name() : name, i, arguments.get(i));
        }
    }

    public String signature() {
        StringBuilder list = new StringBuilder();
        for (Definition.Slot slot : definition.slots()) {
            String item = (list.isEmpty() ? "" : ", ") + slot.name();
            list.append(slot.optional() ? " [" + item + "]" : item);
        }
        return name + "(" + list + (definition.isVariadic() ? ", ...)" : ")");
    }

    public String description() {
        return definition.description() + (onFault == OnFault.GIVE_NULL ? " Bad data gives NULL." : "");
    }

    public String example() {
        return definition.exampleArguments().stream()
                .map(value -> value instanceof String ? "'" + value + "'" : value.toString())
                .collect(joining(", ", name + "(", ")"));
    }
}
