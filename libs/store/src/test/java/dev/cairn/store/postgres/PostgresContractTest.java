package dev.cairn.store.postgres;

import dev.cairn.store.contract.ContractSuite;

class PostgresContractTest extends ContractSuite {
    @Override
    protected String url() {
        return TestServer.url();
    }
}
