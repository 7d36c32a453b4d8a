package io.bytea.internal.hooks;

/** Defines one package of bytea's anew, where it sees the classes of an engine's own loader. All other classes exist only once. */
public final class PackageLoader extends ClassLoader {
    private final String prefix;

    public PackageLoader(ClassLoader engine, String prefix) {
        super(engine);
        this.prefix = prefix;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
        if (!name.startsWith(prefix)) {
            return name.startsWith("io.bytea.") ? Class.forName(name) : super.loadClass(name, resolve);
        }
        synchronized (getClassLoadingLock(name)) {
            Class<?> loaded = findLoadedClass(name);
            if (loaded != null) {
                return loaded;
            }
            byte[] code = LinkCheck.classFile(name);
            return defineClass(name, code, 0, code.length);
        }
    }
}
