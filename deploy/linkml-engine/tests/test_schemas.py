import json
import unittest
from typing import Any

from cairn_linkml import schemas


def schema(**changes: Any) -> str:
    scan = {"attributes": {"kv": {"range": "integer", "maximum_value": 300}, "code": {"pattern": "^(a+)+$"}}}
    base = {"id": "https://example.org/scan", "name": "scan", "imports": ["linkml:types"], "classes": {"Scan": scan}}
    return json.dumps(base | changes)


class SchemasTest(unittest.TestCase):
    def test_gives_the_path_of_each_fault(self) -> None:
        self.assertEqual(schemas.faults(schema(), {"kv": 200}), [])
        self.assertEqual([fault.path for fault in schemas.faults(schema(), {"kv": 400})], ["/kv"])

    def test_refuses_a_field_that_the_class_does_not_have(self) -> None:
        self.assertIn("tpyo", schemas.faults(schema(), {"tpyo": 1})[0].message)

    def test_names_what_makes_a_schema_unusable(self) -> None:
        cases = {
            "is not fetched": schema(imports=["other"]),
            "must stand for": schema(prefixes={"linkml": "other/"}),
            "tree_root": schema(classes={"A": {}, "B": {}}),
            "no classes": schema(classes={}),
            "regex": schema(classes={"A": {"attributes": {"a": {"pattern": "("}}}}),
            "is a mapping": "other.yaml",
        }
        for words, text in cases.items():
            with self.subTest(words), self.assertRaisesRegex(schemas.UnusableSchemaError, words):
                schemas.compiled(text)

    def test_stops_a_runaway_pattern(self) -> None:
        with self.assertRaises(schemas.TimeLimitExceeded):
            schemas.faults(schema(), {"code": "a" * 80 + "!"})
