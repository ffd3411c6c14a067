"""Every download here comes from a server that the test starts on loopback."""

import io
import socket
import tarfile
import threading
import time
import zipfile
from email.utils import formatdate
from http.server import BaseHTTPRequestHandler, HTTPServer
from pathlib import Path
from urllib.parse import unquote

import pytest
from instance_texts import FRB_SAMPLE
from made_up_entries import entry_of, reconstructed_entry

from acsolve.experiments.catalogue import CATALOGUE, find
from acsolve.experiments.catalogue import fetch as fetching
from acsolve.experiments.catalogue.fetch import fetch
from acsolve.solver import InputError

TOY = entry_of("toy", {"a folder/toy.xml.bz2": b"content"})
ZIPPED = entry_of("zipped", {"in/toy.xml.bz2": b"content"}, "all.zip")
TARRED = entry_of("tarred", {"./in/toy.csp": b"content"}, "all.tar.gz")
PARTS = entry_of("parts", {"ctr.txt": b"constraints", "var.txt": b"variables"})


class Handler(BaseHTTPRequestHandler):
    def do_GET(self):
        self.server.requests.append(unquote(self.path))
        if self.server.refusals:
            status, retry_after = self.server.refusals.pop(0)
            self.send_response(status)
            if retry_after:
                self.send_header("Retry-After", retry_after)
            return self.end_headers()
        content = self.server.files.get(unquote(self.path).split("/", 4)[4])
        if content is None:
            return self.send_error(404)
        self.send_response(200)
        self.send_header("Content-Length", len(content) + self.server.withheld)
        self.end_headers()
        self.wfile.write(content)

    def log_message(self, *_):
        pass


@pytest.fixture
def server():
    with HTTPServer(("127.0.0.1", 0), Handler) as server:
        server.files, server.requests, server.refusals, server.withheld = {}, [], [], 0
        server.url = f"http://127.0.0.1:{server.server_port}"
        threading.Thread(target=server.serve_forever, args=[0.01]).start()
        yield server
        server.shutdown()


def zipped(members):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in members.items():
            archive.writestr(name, data)
    return content.getvalue()


def tarred(members):
    content = io.BytesIO()
    with tarfile.open(fileobj=content, mode="w:gz") as archive:
        for name, data in members.items():
            header = tarfile.TarInfo(name)
            header.size = len(data)
            archive.addfile(header, io.BytesIO(data))
    return content.getvalue()


def test_an_instance_is_built_from_the_member_of_a_tar_archive(server, cache):
    entry = reconstructed_entry("merged", "frb-mgd", "./in/frb3-3-1.csp", FRB_SAMPLE.encode(), "all.tar.gz")
    server.files["all.tar.gz"] = tarred(
        {"./in/toy.csp": b"content", "./in/frb3-3-1.csp": FRB_SAMPLE.encode()}
    )
    built, plain = (outcome.path for outcome in fetch([entry, TARRED], server.url))
    assert (built, plain.read_bytes()) == (cache / "merged/merged.xml", b"content")
    assert entry.built.is_at(built)
    built.unlink()
    assert [outcome.path for outcome in fetch([entry], server.url)] == [built]
    assert len(server.requests) == 1


def test_a_file_is_downloaded_once_and_again_when_damaged(server, cache):
    server.files["a folder/toy.xml.bz2"] = b"content"
    for _ in range(2):
        assert [outcome.path for outcome in fetch([TOY], server.url + "/")] == [cache / "toy/toy.xml.bz2"]
    assert server.requests == ["/owner/repo/c0ffee/a folder/toy.xml.bz2"]
    find(TOY).write_bytes(b"damaged")
    (outcome,) = fetch([TOY], server.url)
    assert outcome.path.read_bytes() == b"content"
    assert sorted(cache.rglob("*")) == [cache / "toy", cache / "toy/toy.xml.bz2"]


@pytest.fixture
def waits(monkeypatch):
    slept = []
    monkeypatch.setattr(fetching, "sleep", slept.append)
    return slept


def test_a_busy_server_is_asked_again_when_it_says(server, waits, capsys):
    server.files["a folder/toy.xml.bz2"] = b"content"
    server.refusals = [
        (429, "7"),
        (503, formatdate(time.time() + 100, usegmt=True)),
        (429, ""),
        (429, "soon"),
    ]
    (outcome,) = fetch([TOY], server.url)
    assert outcome.path.read_bytes() == b"content"
    assert waits == [7, pytest.approx(85, abs=15), 4, 8]
    assert "429 Too Many Requests; waiting 7 s" in capsys.readouterr().err


@pytest.mark.parametrize(
    ("refusals", "waited", "advice"),
    [([(429, "3600")], [], "in 3600 s"), ([(429, "")] * 5, [1, 2, 4, 8], "later")],
)
def test_a_server_that_stays_busy_is_left_alone(server, waits, refusals, waited, advice):
    server.refusals = list(refusals)
    first, second = fetch([TOY, PARTS], server.url)
    assert first.error.endswith(f"429 Too Many Requests; fetch again {advice}")
    assert (second.path, waits, len(server.requests)) == (None, waited, len(refusals))


def test_a_terminal_shows_progress(server, monkeypatch):
    terminal = io.StringIO()
    terminal.isatty = lambda: True
    monkeypatch.setattr("sys.stderr", terminal)
    server.files["a folder/toy.xml.bz2"] = b"content"
    list(fetch([TOY], server.url))
    assert "0/1" in terminal.getvalue()
    assert "toy.xml.bz2:" in terminal.getvalue()


def test_members_share_one_download_of_their_archive(server):
    other = entry_of("other", {"in/other.xml": b"more"}, "all.zip")
    server.files["all.zip"] = zipped({"in/toy.xml.bz2": b"content", "in/other.xml": b"more", "unwanted": b""})
    server.files |= {"ctr.txt": b"constraints", "var.txt": b"variables"}
    entries = [ZIPPED, PARTS, other]
    paths = {outcome.name: outcome.path for outcome in fetch(entries, server.url)}
    assert paths == {entry.name: find(entry) for entry in entries}
    assert [paths[entry.name].read_bytes() for entry in entries] == [b"content", b"constraints", b"more"]
    assert len(server.requests) == 3


@pytest.mark.parametrize(
    ("entry", "files", "withheld", "message"),
    [
        (TOY, {}, 0, "404"),
        (TOY, {"a folder/toy.xml.bz2": b"changed"}, 0, "sha256"),
        (TOY, {"a folder/toy.xml.bz2": b"cont"}, 3, "broke off"),
        (TOY, {"a folder/toy.xml.bz2": bytes(2000)}, 0, "larger than the limit"),
        (ZIPPED, {"all.zip": b"<html>"}, 0, "cannot be read"),
        (ZIPPED, {"all.zip": zipped({"else": b""})}, 0, "has no in/toy.xml.bz2"),
        (ZIPPED, {"all.zip": zipped({"in/toy.xml.bz2": b"content and more"})}, 0, "sha256"),
        (TARRED, {"all.tar.gz": b"<html>"}, 0, "cannot be read"),
        (TARRED, {"all.tar.gz": tarred({"./in/toy.csp": b"content"})[:60]}, 0, "cannot be read"),
        (TARRED, {"all.tar.gz": tarred({"else": b""})}, 0, "has no ./in/toy.csp"),
        (TARRED, {"all.tar.gz": tarred({"./in/toy.csp": b"content and more"})}, 0, "sha256"),
        (PARTS, {"ctr.txt": b"constraints"}, 0, "var.txt: the server answers 404"),
    ],
    ids=[
        "absent",
        "changed",
        "cut",
        "huge",
        "no archive",
        "no member",
        "longer member",
        "no tar",
        "cut tar",
        "no tar member",
        "longer tar member",
        "part absent",
    ],
)
def test_a_bad_download_leaves_nothing(server, cache, monkeypatch, entry, files, withheld, message):
    monkeypatch.setattr(fetching, "MAX_DOWNLOAD", 1000)
    server.files, server.withheld = files, withheld
    (outcome,) = fetch([entry], server.url)
    assert outcome.path is None
    assert message in outcome.error
    assert not list(cache.rglob("*"))


def test_an_interrupt_while_writing_leaves_nothing(server, cache, monkeypatch):
    def interrupted(path, _):
        path.write_text("part")
        raise KeyboardInterrupt

    server.files["a folder/toy.xml.bz2"] = b"content"
    monkeypatch.setattr(Path, "write_bytes", interrupted)
    with pytest.raises(KeyboardInterrupt):
        list(fetch([TOY], server.url))
    assert not list(cache.rglob("*"))


def test_a_cache_that_cannot_be_written_is_reported(server, tmp_path):
    server.files["a folder/toy.xml.bz2"] = b"content"
    (tmp_path / "cache").write_text("a file in the way")
    with pytest.raises(InputError, match="cannot write to"):
        list(fetch([TOY], server.url))


@pytest.mark.parametrize("listens", [False, True])
def test_a_server_that_refuses_or_is_silent_ends_the_fetch(monkeypatch, listens):
    monkeypatch.setattr(fetching, "TIMEOUT", 0.1)
    with socket.socket() as held:
        held.bind(("127.0.0.1", 0))
        if listens:
            held.listen()
        with pytest.raises(InputError, match="cannot reach"):
            list(fetch([TOY], f"http://127.0.0.1:{held.getsockname()[1]}"))


def test_the_command_goes_on_after_a_failure(acsolve, server, published, cache):
    archive = CATALOGUE["ehi-85-297-12"].files[0]
    server.files[archive.path] = zipped({archive.member: published("ehi-85-297-12").read_bytes()})
    for file in CATALOGUE["graph10"].files:
        server.files[file.path] = published("graph10").with_name(file.name).read_bytes()
    done = acsolve("fetch", "ehi-*", "graph10", "--mirror", server.url)
    assert done.returncode == 2
    assert done.stdout.split() == [
        str(cache / "ehi-85-297-12" / archive.name),
        str(cache / "graph10/var.txt"),
    ]
    assert "ehi-85-297-13: " in done.stderr
    assert "1 of 3 instances" in done.stderr
    assert acsolve("fetch", "graph10", "--mirror", server.url).returncode == 0


def test_listing_and_bad_usage_download_nothing(acsolve, server):
    listing = acsolve("fetch", "--list", "--mirror", server.url).stdout.splitlines()
    assert len(listing) == len(CATALOGUE)
    assert ["scen11", "SAT", "not", "fetched"] in map(str.split, listing)
    assert ["scen11-f7", "UNSAT", "not", "fetched", "(reconstructed)"] in map(str.split, listing)
    misspelt = acsolve("fetch", "graph10", "scen-11", "--mirror", server.url)
    assert (misspelt.returncode, "did you mean 'scen11'" in misspelt.stderr) == (2, True)
    assert "http://" in acsolve("fetch", "scen11", "--mirror", server.url.removeprefix("http://")).stderr
    assert server.requests == []
