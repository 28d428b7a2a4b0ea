package dev.cairn.store.contract;

import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.TestFactory;

/** Runs the contract on the server that a subclass names. */
public abstract class ContractSuite {
    protected abstract String url();

    @TestFactory
    Stream<DynamicTest> keepsThePortsPromises() {
        Contract contract = new Contract(url());
        return contract.checks().stream()
                .map(check -> DynamicTest.dynamicTest(check.promise(), check.body()::run))
                .onClose(contract::close);
    }
}
