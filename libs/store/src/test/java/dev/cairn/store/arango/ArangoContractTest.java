package dev.cairn.store.arango;

import dev.cairn.store.contract.ContractSuite;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;

@EnabledIfEnvironmentVariable(
        named = "CAIRN_TEST_ARANGODB_URL",
        matches = ".+",
        disabledReason = "Set CAIRN_TEST_ARANGODB_URL to run the contract on a real ArangoDB")
class ArangoContractTest extends ContractSuite {
    @Override
    protected String url() {
        return System.getenv("CAIRN_TEST_ARANGODB_URL");
    }
}
