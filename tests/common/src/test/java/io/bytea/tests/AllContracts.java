package io.bytea.tests;

/** What each engine's {@code ContractsTest} runs. */
public interface AllContracts
        extends CasesContract,
                FunctionsContract,
                PayloadsContract,
                CryptoContract,
                SyntaxContract,
                DialectContract,
                StrictContract,
                KeysContract,
                LoadingContract,
                WritingContract,
                CopyContract,
                SafeCopyContract,
                DatabaseContract,
                StoredFilesContract,
                ValuesContract,
                VendorsContract,
                CommandContract,
                ManualContract {}
