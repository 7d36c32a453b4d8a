package io.bytea.tests;

import io.bytea.Bytea;
import io.bytea.internal.catalog.Aggregate;
import io.bytea.internal.catalog.Catalogue;
import io.bytea.internal.catalog.Definition;
import io.bytea.internal.file.plan.LoadOptions;
import io.bytea.internal.sql.Setting;
import io.bytea.internal.sql.TypedPass;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PublicSurfaceTest {
    @Test
    void thePublicClassesAreAsListed() throws Exception {
        PublicSurface.assertListed("core-api.txt", Bytea.class);
    }

    @Test
    void theSqlNamesAreAsListed() throws IOException {
        List<String> names = new ArrayList<>(List.of(Catalogue.CAST_TO_TEXT, TypedPass.NESTED_CAST));
        Catalogue.ROUTINES.forEach(routine -> names.add(routine.signature() + " "
                + routine.definition().slots().stream()
                        .map(Definition.Slot::kind)
                        .toList() + " " + routine.definition().result()));
        Stream.of(Aggregate.values()).forEach(aggregate -> names.add(aggregate.sqlName() + "(b)"));
        Stream.of(Setting.values()).forEach(setting -> names.add("setting " + setting.key()));
        LoadOptions.NAMES.forEach(option -> names.add("option " + option));
        PublicSurface.assertListed("sql-names.txt", names);
    }
}
