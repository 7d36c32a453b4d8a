package io.bytea.internal.hooks;

import io.bytea.internal.codec.SqlState;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Something that bytea needs of an engine's internals, and that a release may lack. */
public class Hook {
    /** The system property that lists hooks to treat as missing. */
    public static final String DISABLED = "bytea.hooks.disabled";

    /** Throws if the engine lacks what is needed. */
    public interface Probe {
        void run(ClassLoader engine) throws ReflectiveOperationException;
    }

    private final String name;
    private final String neededFor;
    private final Probe probe;
    private boolean passed;
    private volatile @Nullable String failure;

    public Hook(String name, String neededFor, Probe probe) {
        this.name = name;
        this.neededFor = neededFor;
        this.probe = probe;
    }

    /** Runs at installation. A hook that is missing is logged once. */
    public final synchronized void probe(ClassLoader engine) {
        boolean wasPresent = isPresent();
        try {
            if (!passed) {
                probe.run(engine);
                passed = true;
            }
            boolean disabled =
                    List.of(System.getProperty(DISABLED, "").split(" *, *", -1)).contains(name);
            failure = disabled ? DISABLED + " names it" : null;
        } catch (ReflectiveOperationException | LinkageError missing) {
            failure = missing.toString();
        }
        if (wasPresent && !isPresent()) {
            LoggerFactory.getLogger(Hook.class).warn(message());
        }
    }

    public final boolean isPresent() {
        return failure == null;
    }

    public final void require() {
        if (!isPresent()) {
            throw SqlState.FEATURE_NOT_SUPPORTED.error(message());
        }
    }

    private String message() {
        return "bytea's hook \"" + name + "\" is missing in this release of the engine (" + failure
                + "). It is needed for " + neededFor
                + ". The functions and the file source work without it; for the rest, use a release that bytea's manual lists";
    }
}
