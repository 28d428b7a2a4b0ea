import hashlib
import random
from pathlib import Path

import pytest

from cairn import Client, File, InputError, MalformedError, NotFoundError, Record, StaleError, TransferError
from cairn.files import place_in
from support import Relay

LARGE = random.Random(1).randbytes(6 << 20)
HALF = len(LARGE) // 2


@pytest.fixture
def run(client: Client) -> Record:
    return client.records.create("Run", alias="run")


def written(file: Path, content: bytes) -> Path:
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_bytes(content)
    return file


def tree(folder: Path) -> dict[str, bytes]:
    return {str(file.relative_to(folder)): file.read_bytes() for file in folder.rglob("*") if file.is_file()}


def test_a_folder_goes_up_and_comes_down(client: Client, run: Record, tmp_path: Path) -> None:
    files = {"raw/empty": b"", "raw/large.h5": LARGE, "raw/deep/é 50%+#?;.txt": b"odd"}
    for path, content in files.items():
        written(tmp_path / "in" / path, content)
    up: list[tuple[int, int | None]] = []
    down: list[tuple[int, int | None]] = []

    uploaded = client.files.upload("run", tmp_path / "in/raw", progress=lambda *step: up.append(step))
    assert uploaded == list(client.files.list(run))
    assert File("raw/large.h5", len(LARGE), hashlib.sha256(LARGE).hexdigest()) in uploaded
    client.files.download(run, tmp_path / "out", progress=lambda *step: down.append(step))
    assert tree(tmp_path / "out") == files
    for steps in (up, down):
        assert len(steps) > len(files)
        assert steps == sorted(steps)
        assert steps[-1] == (len(LARGE) + 3, len(LARGE) + 3)

    (some,) = client.files.download(run, tmp_path / "some", "raw/deep")
    assert some.read_bytes() == client.files.read(run, "raw/deep/é 50%+#?;.txt") == b"odd"
    client.files.delete(run, "raw/empty")
    with pytest.raises(NotFoundError):
        client.files.download(run, tmp_path / "some", ["raw/empty"])


def test_progress_can_be_a_line(
    client: Client, run: Record, tmp_path: Path, capsys: pytest.CaptureFixture[str]
) -> None:
    client.files.upload(run, written(tmp_path / "a", b"abc"))
    assert capsys.readouterr().err == ""
    client.files.download(run, tmp_path / "out", progress=True)
    assert "3 bytes of 3 bytes (100%)" in capsys.readouterr().err


def test_nothing_is_overwritten_unasked(client: Client, run: Record, tmp_path: Path) -> None:
    file = written(tmp_path / "a", b"first")
    client.files.upload(run, file)
    client.files.upload(run, file)
    assert client.files.download(run, tmp_path) == [file]
    assert client.records.get(run).revision == 2

    file.write_bytes(b"second")
    with pytest.raises(TransferError, match="overwrite=True"):
        client.files.upload(run, file)
    with pytest.raises(TransferError, match="overwrite=True"):
        client.files.download(run, tmp_path)
    with pytest.raises(StaleError):
        client.files.add_external(run, "a", "s3://bucket/a")
    client.files.upload(run, file, overwrite=True)
    file.write_bytes(b"third")
    client.files.download(run, tmp_path, overwrite=True)
    assert file.read_bytes() == b"second"


def test_broken_transfers_go_on_where_they_stopped(relayed: Client, relay: Relay, run: Record, tmp_path: Path) -> None:
    relay.spoil("PATCH", "cut request")
    relay.spoil("PATCH", "lose answer")
    relay.spoil("PUT", "lose answer")
    relay.spoil("GET .*/files/large", "cut answer")
    written(tmp_path / "in/large", LARGE)
    written(tmp_path / "in/small", b"small")
    relayed.files.upload(run, tmp_path / "in", "")
    relayed.files.download(run, tmp_path / "out")
    assert tree(tmp_path / "out") == tree(tmp_path / "in")
    assert [seen.headers["Upload-Offset"] for seen in relay.requests("PATCH")] == ["0", str(HALF)]
    assert [seen.headers["Range"] for seen in relay.requests("GET .*/files/large")] == ["bytes=0-", f"bytes={HALF}-"]
    assert relayed.records.get(run).revision == 3


def test_a_later_call_finishes_a_transfer(relayed: Client, relay: Relay, key: str, run: Record, tmp_path: Path) -> None:
    def interrupt(done: int, _: int | None) -> None:
        if done >= HALF:
            raise KeyboardInterrupt

    relay.spoil("PATCH", "cut request")
    file = written(tmp_path / "large", LARGE)
    with Client(relay.url, key, retries=0) as impatient, pytest.raises(ConnectionError):
        impatient.files.upload(run, file)
    relayed.files.upload(run, file)
    assert [seen.headers["Upload-Offset"] for seen in relay.requests("PATCH")] == ["0", str(HALF)]

    with pytest.raises(KeyboardInterrupt):
        relayed.files.download(run, tmp_path / "out", progress=interrupt)
    assert not (tmp_path / "out/large").exists()
    relayed.files.download(run, tmp_path / "out")
    assert tree(tmp_path / "out") == {"large": LARGE}
    assert relay.requests("GET .*/files/large")[1].headers["Range"] != "bytes=0-"


def test_a_garbled_download_is_not_kept(relayed: Client, relay: Relay, run: Record, tmp_path: Path) -> None:
    relayed.files.upload(run, written(tmp_path / "a", b"abc"))
    relay.spoil("GET .*/files/a", "garble answer")
    with pytest.raises(TransferError, match="checksum"):
        relayed.files.download(run, tmp_path / "out")
    assert tree(tmp_path / "out") == {}


def test_an_external_file_is_listed_but_not_fetched(client: Client, run: Record, tmp_path: Path) -> None:
    external = client.files.add_external(run, "raw.h5", "s3://bucket/raw.h5", size=10**12)
    assert list(client.files.list(run)) == [external] == [File("raw.h5", 10**12, uri="s3://bucket/raw.h5")]
    with pytest.warns(UserWarning, match="s3://bucket/raw.h5"):
        assert client.files.download(run, tmp_path) == []


@pytest.mark.parametrize("path", ["../a", "/a", "a//b", "a\\b", "a\nb"])
def test_a_bad_path_is_explained(client: Client, run: Record, tmp_path: Path, path: str) -> None:
    with pytest.raises((InputError, MalformedError), match="file's path"):
        client.files.upload(run, written(tmp_path / "a", b"a"), path)


@pytest.mark.parametrize("path", ["../a", "a/../../b", "/a", "", ".", "a/..", "a\0"])
def test_no_name_leads_out_of_the_folder(tmp_path: Path, path: str) -> None:
    with pytest.raises(TransferError, match="outside"):
        place_in(tmp_path, path)


@pytest.mark.parametrize("link", ["raw", "raw/a"])
def test_no_link_leads_out_of_the_folder(client: Client, run: Record, tmp_path: Path, link: str) -> None:
    client.files.upload(run, written(tmp_path / "a", b"theirs"), "raw/a")
    mine = written(tmp_path / "elsewhere/raw/a", b"mine")
    (tmp_path / "out" / link).parent.mkdir(parents=True)
    (tmp_path / "out" / link).symlink_to(tmp_path / "elsewhere" / link)
    with pytest.raises(TransferError, match="outside"):
        client.files.download(run, tmp_path / "out", overwrite=True)
    assert mine.read_bytes() == b"mine"
