package io.bytea.internal.compression;

import static java.util.Objects.requireNonNull;

import io.bytea.internal.codec.Text;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Constructor;
import java.lang.reflect.Method;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/**
 * The library zstd-jni, which is faster than zstd in Java and takes any window. Native code cannot be relocated, so
 * bytea uses the cluster's copy, or else its own in a separate class loader.
 */
public record NativeZstd(Method decompress, Constructor<? extends InputStream> stream, Method allowWindow) {
    /** Null on a platform for which neither copy has code that loads. */
    public static final @Nullable NativeZstd LOADED = load();

    private static final int LARGEST_WINDOW_LOG = 31;

    private static @Nullable NativeZstd load() {
        NativeZstd clusters = in(NativeZstd.class.getClassLoader());
        return clusters != null ? clusters : bundled();
    }

    static @Nullable NativeZstd bundled() {
        try (InputStream jar = requireNonNull(NativeZstd.class.getResourceAsStream("/META-INF/bytea/zstd-jni.jar"))) {
            Path copy = Files.createTempDirectory("bytea-").resolve("zstd-jni.jar");
            requireNonNull(copy.getParent()).toFile().deleteOnExit();
            copy.toFile().deleteOnExit();
            Files.copy(jar, copy);
            return in(new URLClassLoader(new URL[] {copy.toUri().toURL()}, ClassLoader.getPlatformClassLoader()));
        } catch (IOException noTemporaryFolder) {
            return null;
        }
    }

    private static @Nullable NativeZstd in(ClassLoader loader) {
        // In parts, since the build would relocate the whole name.
        String names = String.join(".", "com", "github", "luben", "zstd", "Zstd");
        try {
            Class<? extends InputStream> stream = Class.forName(names + "InputStreamNoFinalizer", true, loader)
                    .asSubclass(InputStream.class);
            Class<?>[] twoRanges = {byte[].class, int.class, int.class, byte[].class, int.class, int.class};
            return new NativeZstd(
                    Class.forName(names, true, loader).getMethod("decompressByteArray", twoRanges),
                    stream.getConstructor(InputStream.class),
                    stream.getMethod("setLongMax", int.class));
        } catch (ReflectiveOperationException | LinkageError unavailable) {
            return null;
        }
    }

    int decompress(Text block, byte[] target) throws IOException {
        return BlockCodecs.call(decompress, target, 0, target.length, block.array(), block.from(), block.length());
    }

    InputStream decompress(InputStream frames) throws IOException {
        try {
            InputStream content = stream.newInstance(frames);
            allowWindow.invoke(content, LARGEST_WINDOW_LOG);
            return content;
        } catch (ReflectiveOperationException failure) {
            throw new IOException(failure);
        }
    }
}
