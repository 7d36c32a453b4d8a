package io.bytea.tests.spark;

import io.bytea.tests.AllContracts;

class ContractsTest extends OnSpark implements AllContracts {}
