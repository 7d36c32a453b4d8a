package io.bytea.internal.hooks;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class HookTest {
    private static final ClassLoader LOADER = HookTest.class.getClassLoader();

    /** Stands for a class of bytea's that another reaches. */
    static final class UserInner {
        private UserInner() {}

        static String run() {
            return Library.create().describe(1L << 40);
        }
    }

    static final class User {
        private User() {}

        static String run() {
            return UserInner.run();
        }
    }

    /** Gives a release of the library in which one name is another. */
    private static ClassLoader renaming(String name) {
        return new ClassLoader(LOADER) {
            @Override
            protected Class<?> loadClass(String wanted, boolean resolve) throws ClassNotFoundException {
                if (!wanted.equals(Library.class.getName())) {
                    return super.loadClass(wanted, resolve);
                }
                try (InputStream file = LOADER.getResourceAsStream(wanted.replace('.', '/') + ".class")) {
                    byte[] code = new String(file.readAllBytes(), ISO_8859_1)
                            .replace(name, name.toUpperCase(Locale.ROOT))
                            .getBytes(ISO_8859_1);
                    return Objects.requireNonNullElseGet(
                            findLoadedClass(wanted), () -> defineClass(wanted, code, 0, code.length));
                } catch (IOException failure) {
                    throw new UncheckedIOException(failure);
                }
            }
        };
    }

    private static Hook linking(ClassLoader engine) {
        Hook hook = new Hook("rules", "the dialect", loader -> LinkCheck.run(loader, User.class.getName(), ""));
        hook.probe(engine);
        return hook;
    }

    @Test
    void aMethodThatIsGoneIsFoundBeforeItIsCalled() {
        assertThat(User.run()).isEqualTo("old");
        assertThat(linking(renaming("nothing")).isPresent()).isTrue();
        for (String method : List.of("describe", "create")) {
            assertThatThrownBy(linking(renaming(method))::require)
                    .hasMessageContainingAll("hook \"rules\" is missing", method, "needed for the dialect");
        }
    }

    @Test
    void aPrivateFieldIsUsedUnlessItIsGone() {
        PrivateFields present = new PrivateFields("state", "a test", Library.class.getName(), "state");
        present.probe(LOADER);
        Library library = new Library();
        present.set(library, "state", "new");
        assertThat(present.get(library, "state")).isEqualTo(library.describe(0)).isEqualTo("new");

        PrivateFields gone = new PrivateFields("state", "a test", Library.class.getName(), "state");
        gone.probe(renaming("state"));
        assertThatThrownBy(() -> gone.get(library, "state"))
                .hasMessageContainingAll("hook \"state\"", "NoSuchFieldException");
    }
}
