package io.bytea.tests.flink;

import io.bytea.tests.AllContracts;

class ContractsTest extends OnFlink implements AllContracts {}
