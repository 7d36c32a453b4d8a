package io.bytea.internal.hooks;

import static java.util.stream.Collectors.toCollection;

import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Stream;

/** Finds out whether classes of bytea's link against an engine. The JVM would find out only when a query runs them. */
public final class LinkCheck {
    // The tags in a class file's constant pool.
    private static final int UTF8 = 1;
    private static final int CLASS = 7;
    private static final int FIELD = 9;
    private static final int METHOD = 10;
    private static final int INTERFACE_METHOD = 11;

    private record Constant(int tag, int first, int second, String text) {}

    private LinkCheck() {}

    /** Resolves all that these classes refer to, and likewise for the classes that they reach whose names have the prefix. */
    public static void run(ClassLoader loader, String prefix, String... roots) throws ReflectiveOperationException {
        Deque<String> pending = Stream.of(roots).map(prefix::concat).collect(toCollection(ArrayDeque::new));
        Set<String> seen = new HashSet<>(pending);
        while (!pending.isEmpty()) {
            Constant[] pool = readPool(pending.pop());
            for (Constant constant : pool) {
                int tag = constant == null ? 0 : constant.tag();
                if (tag == CLASS) {
                    String name = classOf(constant, pool, loader).getName();
                    if (name.startsWith(prefix) && seen.add(name)) {
                        pending.add(name);
                    }
                } else if (tag == FIELD || tag == METHOD || tag == INTERFACE_METHOD) {
                    Constant member = pool[constant.second()];
                    resolve(
                            classOf(pool[constant.first()], pool, loader),
                            pool[member.first()].text(),
                            pool[member.second()].text(),
                            loader);
                }
            }
        }
    }

    private static Class<?> classOf(Constant constant, Constant[] pool, ClassLoader loader)
            throws ClassNotFoundException {
        return Class.forName(pool[constant.first()].text().replace('/', '.'), false, loader);
    }

    private static void resolve(Class<?> owner, String name, String descriptor, ClassLoader loader)
            throws ReflectiveOperationException {
        if (owner.isArray() || owner.getName().startsWith("java.")) {
            return;
        }
        try {
            boolean isMethod = descriptor.startsWith("(");
            MethodType type = MethodType.fromMethodDescriptorString(isMethod ? descriptor : "()" + descriptor, loader);
            if (name.equals("<init>")) {
                MethodHandles.publicLookup().findConstructor(owner, type);
            } else if (isMethod) {
                MethodHandles.publicLookup().findVirtual(owner, name, type);
            } else {
                MethodHandles.publicLookup().findGetter(owner, name, type.returnType());
            }
        } catch (IllegalAccessException staticOrNotPublic) {
            // The member exists.
        } catch (TypeNotPresentException missing) {
            throw new ClassNotFoundException(missing.typeName(), missing);
        }
    }

    private static Constant[] readPool(String name) throws ClassNotFoundException {
        try (DataInputStream in = new DataInputStream(new ByteArrayInputStream(classFile(name)))) {
            in.skipNBytes(8);
            Constant[] pool = new Constant[in.readUnsignedShort()];
            for (int i = 1; i < pool.length; i++) {
                int tag = in.readUnsignedByte();
                switch (tag) {
                    case UTF8 -> pool[i] = new Constant(tag, 0, 0, in.readUTF());
                    case CLASS, 8, 16, 19, 20 -> pool[i] = new Constant(tag, in.readUnsignedShort(), 0, "");
                    // A method handle.
                    case 15 -> in.skipNBytes(3);
                    // A long or a double takes two entries.
                    case 5, 6 -> pool[++i] = new Constant(tag, in.readInt(), in.readInt(), "");
                    default -> pool[i] = new Constant(tag, in.readUnsignedShort(), in.readUnsignedShort(), "");
                }
            }
            return pool;
        } catch (IOException unreadable) {
            throw new ClassNotFoundException(name, unreadable);
        }
    }

    static byte[] classFile(String name) throws ClassNotFoundException {
        try (InputStream file = LinkCheck.class.getResourceAsStream("/" + name.replace('.', '/') + ".class")) {
            if (file == null) {
                throw new ClassNotFoundException(name);
            }
            return file.readAllBytes();
        } catch (IOException unreadable) {
            throw new ClassNotFoundException(name, unreadable);
        }
    }
}
