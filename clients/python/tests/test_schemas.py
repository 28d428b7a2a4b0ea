import json
import os
from pathlib import Path

import numpy as np
import pytest

from cairn import Client, ConflictError, InputError, InvalidError, NotFoundError, StaleError, md


def at_most(kv: int) -> dict[str, object]:
    return {"properties": {"kv": {"type": "number", "maximum": kv}}, "required": ["kv"]}


def test_a_schema_is_created_changed_revised_and_deleted(client: Client, name: str) -> None:
    schemas = client.schemas
    first = schemas.create(name, at_most(300), description="Microscope", assert_format=False)
    assert (first.id, first.definition, first.assert_format) == (f"{name}:0", at_most(300), False)
    assert schemas.update(first, at_most(200), public=True, if_revision=first.revision).public
    with pytest.raises(StaleError):
        schemas.update(first, description="Late", if_revision=first.revision)
    second = schemas.revise(name, at_most(100))
    assert [(each.version, each.deprecated) for each in schemas.versions(second)] == [(0, True), (1, False)]
    assert second.id in [each.id for each in schemas.search("microscope", name=name)]

    user = schemas.create(f"{name}-user", {"$ref": second.id})
    assert schemas.get(user, resolve=True).resolved[second.id].definition == at_most(100)
    with pytest.raises(ConflictError):
        schemas.delete(second)
    schemas.delete(user)
    with pytest.raises(NotFoundError):
        schemas.get(user)


def test_objects_and_files_are_validated(client: Client, name: str, tmp_path: Path) -> None:
    schema = client.schemas.create(name, at_most(300))
    assert client.schemas.validate(schema, {"kv": np.float32(200)})
    (tmp_path / "run.json").write_text('{"kv": 400}')
    verdict = client.schemas.validate(schema, tmp_path / "run.json")
    assert (bool(verdict), [fault.path for fault in verdict.errors]) == (False, ["/kv"])

    checked = client.schemas.check(at_most(300), [{"kv": 1}, {}])
    assert (checked.valid, [bool(result) for result in checked.results], bool(checked)) == (True, [True, False], False)
    assert client.schemas.check({"type": "nothing"}).errors
    assert not client.schemas.check(False, [1])


def test_a_revision_is_previewed_and_records_move_to_it(client: Client, name: str) -> None:
    old = client.schemas.create(name, at_most(300))
    ids = client.records.create_many([{"title": "Run", "metadata": {"kv": kv}} for kv in (50, 80, 250)], schema=old)
    assert client.schemas.compatibility(old, at_most(100)).backward == "no"
    impact = client.schemas.impact(old, at_most(100))
    assert (impact.checked, impact.failing, impact.examples[0].id, impact.reasons[0].path) == (3, 1, ids[2], "/kv")
    new = client.schemas.revise(old, at_most(100))
    migration = client.schemas.migrate(old, new, md.kv > 60)
    assert (migration.moved, migration.refused) == (1, 1)
    assert [record.id for record in client.search(schema=new)] == [ids[1]]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-be"])
@pytest.mark.parametrize(
    ("file", "text"), [("s.json", '{"const": "Å"}\r\n'), ("s.yaml", "const: Å\r\n"), ("s.json", "const: Å\r\n")]
)
def test_a_definition_is_read_from_a_file(client: Client, tmp_path: Path, encoding: str, file: str, text: str) -> None:
    (tmp_path / file).write_bytes(text.encode(encoding))
    results = client.schemas.check(str(tmp_path / file), ["Å", "A"]).results
    assert [result.valid for result in results] == [True, False]


@pytest.mark.parametrize(
    ("content", "message"),
    [(b" ", "is empty"), (b'{"a": 1,\n}', "line"), (b'{"a": 1, "a": 2}', "occurs twice"), (b'{"\xc5": 1}', "UTF-8")],
)
def test_a_bad_file_is_named(client: Client, tmp_path: Path, content: bytes, message: str) -> None:
    (tmp_path / "bad.json").write_bytes(content)
    with pytest.raises(InputError, match=f"bad.json.*{message}"):
        client.schemas.check(tmp_path / "bad.json")


def test_the_files_of_a_schema_are_gathered_from_its_folder(client: Client, name: str, tmp_path: Path) -> None:
    (tmp_path / "parts").mkdir()
    (tmp_path / "scan.json").write_text(json.dumps({"properties": {"lens": {"$ref": "parts/lens.yaml"}}}))
    (tmp_path / "parts/lens.yaml").write_text("properties: {mm: {$ref: 'urn:lab:mm'}, next: {$ref: lens.yaml}}")
    (tmp_path / "parts/any name.json").write_text(json.dumps({"$id": "urn:lab:mm", "minimum": 0}))
    (tmp_path / "unrelated.json").write_text("{")
    schema = client.schemas.create(name, tmp_path / "scan.json", folder=tmp_path, description="Scan")
    assert len(schema.resources) == 2
    assert client.schemas.validate(schema, {"lens": {"next": {"mm": -1}}}).errors[0].path == "/lens/next/mm"


def test_references_from_the_top_of_the_folder_may_form_a_cycle(client: Client, tmp_path: Path) -> None:
    (tmp_path / "parts").mkdir()
    (tmp_path / "parts/list.json").write_text(json.dumps({"type": "array", "items": {"$ref": "parts/list.json"}}))
    results = client.schemas.check({"$ref": "parts/list.json"}, [[[[]]], [[1]]], folder=tmp_path).results
    assert [result.valid for result in results] == [True, False]


@pytest.mark.parametrize("reference", ["../private.json", "link.json"])
def test_no_file_outside_the_folder_is_sent(client: Client, name: str, tmp_path: Path, reference: str) -> None:
    folder = tmp_path / "schemas"
    folder.mkdir()
    (tmp_path / "private.json").write_text("{}")
    (folder / "link.json").symlink_to(tmp_path / "private.json")
    with pytest.raises(InvalidError, match=r"\.json"):
        client.schemas.create(name, {"$ref": reference}, folder=folder)


@pytest.mark.skipif("CAIRN_TEST_DATA" not in os.environ, reason="CAIRN_TEST_DATA is not set")
@pytest.mark.parametrize(("family", "count"), [("hca", 8), ("stac-1.0.0", 10)])
def test_published_schemas_give_their_publishers_verdicts(client: Client, name: str, family: str, count: int) -> None:
    top = Path(os.environ["CAIRN_TEST_DATA"], "corpora", family)
    cases = json.loads((top / "manifest.json").read_text())["cases"]
    files = sorted({case["schema"] for case in cases})
    stored = {
        file: client.schemas.create(f"{name}-{n}", top / file, folder=top / "schemas") for n, file in enumerate(files)
    }
    verdicts = [client.schemas.validate(stored[case["schema"]], top / case["instance"]).valid for case in cases]
    assert verdicts == [case["valid"] for case in cases]
    assert len(cases) == count
