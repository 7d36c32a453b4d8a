package io.bytea.internal.sql.database;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import io.bytea.ByteaException;
import io.bytea.internal.codec.SqlState;
import io.bytea.internal.file.dump.AttachedDump;
import io.bytea.internal.file.dump.index.TableName;
import io.bytea.internal.hooks.JobFailures;
import io.bytea.internal.sql.statement.Statement.CopyDatabase;
import io.bytea.internal.type.SqlType;
import io.bytea.internal.type.SqlType.Field;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalLong;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.LongAdder;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** Stores the tables of an attached dump, each whole or not at all, and reports on each. */
public final class DatabaseImport {
    public static final List<Field> RESULT = List.of(
            new Field("name", SqlType.TEXT.notNull()),
            new Field("rows", SqlType.BIGINT),
            new Field("notes", SqlType.TEXT.notNull()));

    private static final long LARGE_TABLE = 64 << 20;
    private static final LongAdder TABLES_PLANNED = new LongAdder();
    private static final LongAdder TABLES_ENDED = new LongAdder();

    private final CopyDatabase copy;

    private final CatalogAdapter catalogs;
    private final AttachedDump dump;
    private final ImportTarget target;
    private final Map<TableName, @Nullable Object[]> rows = new ConcurrentHashMap<>();
    private final Map<TableName, Throwable> failures = new ConcurrentHashMap<>();
    private volatile boolean cancelled;

    public DatabaseImport(CopyDatabase copy, CatalogAdapter catalogs) throws IOException {
        this.copy = copy;
        this.catalogs = catalogs;
        Attachments.requireAttached(copy.name(), catalogs);
        dump = catalogs.attached(copy.name());
        String format = copy.options().get("using");
        target = copy.folder() != null
                ? FolderTarget.of(copy.folder(), format, catalogs)
                : CatalogTarget.of(Objects.requireNonNullElseGet(copy.catalog(), catalogs::current), format, catalogs);
    }

    /** All the tables that the imports in this JVM have set out to store, for showing progress. */
    public static long totalTablesPlanned() {
        return TABLES_PLANNED.sum();
    }

    public static long totalTablesEnded() {
        return TABLES_ENDED.sum();
    }

    /** Returns the rows of {@link #RESULT}, in the dump's order. */
    public List<@Nullable Object[]> run() {
        List<Selection.Item> items = new Selection(dump, copy.options()).items();
        List<Selection.Item> stored =
                items.stream().filter(item -> item.leftOut() == null).toList();
        items.stream()
                .filter(item -> item.leftOut() != null)
                .forEach(item -> report(item, null, List.of(requireNonNull(item.leftOut()))));
        Map<TableName, TableName> names = new StoredNames(target.hasPlainNames()).ofTables(dump);
        Map<TableName, Long> sizes = new HashMap<>();
        stored.forEach(item -> attempt(item, () -> sizes.put(item.name(), item.size())));
        List<Selection.Item> largestFirst = stored.stream()
                .filter(item -> sizes.containsKey(item.name()))
                .sorted(Comparator.comparing(item -> -requireNonNull(sizes.get(item.name()))))
                .toList();
        TABLES_PLANNED.add(largestFirst.size());
        for (boolean large : List.of(true, false)) {
            List<Runnable> jobs = largestFirst.stream()
                    .filter(item -> large == (requireNonNull(sizes.get(item.name())) > LARGE_TABLE))
                    .<Runnable>map(item -> () -> {
                        attempt(item, () -> store(item, requireNonNull(names.get(item.name()))));
                        TABLES_ENDED.increment();
                    })
                    .toList();
            runSideBySide(jobs, catalogs.jobsAtOnce(large));
        }
        requireSuccess(stored);
        dump.warnings().forEach(LoggerFactory.getLogger(DatabaseImport.class)::warn);
        return items.stream().map(item -> rows.get(item.name())).toList();
    }

    private interface Work {
        void run() throws IOException;
    }

    /** One table's failure does not stop the rest. */
    private void attempt(Selection.Item item, Work work) {
        try {
            if (!cancelled) {
                work.run();
            }
        } catch (Exception | StackOverflowError | OutOfMemoryError | AssertionError | LinkageError failure) {
            failures.put(item.name(), failure);
            if (JobFailures.isCancellation(failure)) {
                cancelled = true;
            }
        }
    }

    private void store(Selection.Item item, TableName name) throws IOException {
        ImportQuery query = new ImportQuery(copy.name(), dump, item, catalogs);
        List<String> notes = new ArrayList<>(query.notes());
        notes.addAll(target.notesOn(item.table()));
        if (!name.equals(item.name())) {
            notes.add(0, "stored as " + name);
        }
        String fingerprint = item.fingerprint();
        OptionalLong before = target.finished(name, fingerprint);
        if (before.isPresent()) {
            notes.add(0, "skipped: it was imported before");
        }
        report(item, before.isPresent() ? before.getAsLong() : target.store(name, fingerprint, query), notes);
        target.removeLeftovers(name);
    }

    private void report(Selection.Item item, @Nullable Long count, List<String> notes) {
        rows.put(item.name(), new @Nullable Object[] {item.name().toString(), count, String.join("; ", notes)});
    }

    /** The threads are new ones, so that they inherit the engine's session. */
    private void runSideBySide(List<Runnable> jobs, int threads) {
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        CompletableFuture<Void> all = CompletableFuture.allOf(
                jobs.stream().map(job -> CompletableFuture.runAsync(job, pool)).toArray(CompletableFuture<?>[]::new));
        try {
            all.get();
        } catch (InterruptedException interrupted) {
            cancelled = true;
            Thread.currentThread().interrupt();
        } catch (ExecutionException unexpected) {
            throw new IllegalStateException(unexpected.getCause());
        } finally {
            pool.shutdownNow();
        }
    }

    private void requireSuccess(List<Selection.Item> stored) {
        if (cancelled) {
            throw SqlState.QUERY_CANCELED.error(
                    "the import was cancelled; run it again for the tables that it had not finished");
        }
        if (!failures.isEmpty()) {
            String causes = stored.stream()
                    .map(Selection.Item::name)
                    .filter(failures::containsKey)
                    .map(name -> "\n" + name + ": " + JobFailures.cause(requireNonNull(failures.get(name))))
                    .collect(joining());
            ByteaException error = SqlState.DATA_EXCEPTION.error(failures.size() + " of " + stored.size()
                    + " tables were not imported. The others are stored, and running the statement again skips them"
                    + causes);
            failures.values().stream().limit(10).forEach(error::addSuppressed);
            throw error;
        }
    }
}
