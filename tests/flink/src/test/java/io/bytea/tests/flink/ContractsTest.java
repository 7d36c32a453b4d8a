package io.bytea.tests.flink;

import static org.assertj.core.api.Assertions.assertThat;

import io.bytea.tests.AllContracts;
import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.apache.flink.table.api.internal.TableEnvironmentImpl;

class ContractsTest extends OnFlink implements AllContracts {
    @Override
    public Stream<String> unlistedFunctions() throws Exception {
        return operatorNames();
    }

    /** Calcite is hidden from the tests, but not from the planner's class loader. */
    static Stream<String> operatorNames() throws Exception {
        Object planner = ((TableEnvironmentImpl) BATCH.environment()).getPlanner();
        List<String> names = new ArrayList<>();
        for (Field operator : planner.getClass()
                .getClassLoader()
                .loadClass("org.apache.flink.table.planner.functions.sql.FlinkSqlOperatorTable")
                .getFields()) {
            names.add(String.valueOf(operator.get(null)));
        }
        assertThat(names).contains("STDDEV_POP");
        return names.stream();
    }
}
