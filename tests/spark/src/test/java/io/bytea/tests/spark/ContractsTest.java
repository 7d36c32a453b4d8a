package io.bytea.tests.spark;

import io.bytea.tests.CommandContract;
import io.bytea.tests.CopyContract;
import io.bytea.tests.DialectContract;
import io.bytea.tests.FunctionsContract;
import io.bytea.tests.LoadingContract;
import io.bytea.tests.ManualContract;
import io.bytea.tests.PayloadsContract;
import io.bytea.tests.SyntaxContract;
import io.bytea.tests.VendorsContract;
import io.bytea.tests.WritingContract;

class ContractsTest extends OnSpark
        implements FunctionsContract,
                PayloadsContract,
                SyntaxContract,
                DialectContract,
                LoadingContract,
                WritingContract,
                CopyContract,
                VendorsContract,
                CommandContract,
                ManualContract {}
