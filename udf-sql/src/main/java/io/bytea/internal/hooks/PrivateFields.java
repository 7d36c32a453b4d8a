package io.bytea.internal.hooks;

import java.lang.reflect.Field;
import org.jspecify.annotations.Nullable;

/** A hook that reads or writes private fields of one of the engine's classes. */
public final class PrivateFields extends Hook {
    private final String owner;

    public PrivateFields(String name, String neededFor, String owner, String... fields) {
        super(name, neededFor, engine -> {
            for (String field : fields) {
                find(engine, owner, field);
            }
        });
        this.owner = owner;
    }

    private static Field find(ClassLoader engine, String owner, String name) throws ReflectiveOperationException {
        Field field = Class.forName(owner, false, engine).getDeclaredField(name);
        field.setAccessible(true);
        return field;
    }

    public @Nullable Object get(Object target, String field) {
        require();
        try {
            return find(target.getClass().getClassLoader(), owner, field).get(target);
        } catch (ReflectiveOperationException changed) {
            throw new LinkageError(owner + "." + field, changed);
        }
    }

    public void set(Object target, String field, Object value) {
        require();
        try {
            find(target.getClass().getClassLoader(), owner, field).set(target, value);
        } catch (ReflectiveOperationException changed) {
            throw new LinkageError(owner + "." + field, changed);
        }
    }
}
