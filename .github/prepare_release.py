"""Makes a checkout fit to be packed: `python .github/prepare_release.py [OWNER/NAME TAG]`.

It gathers the licences of all that the program and the wheel hold into LICENSE-THIRD-PARTY. Given a
GitHub repository and a tag, it also points the README's links there, since crates.io and PyPI show
the README without the files beside it.
"""

from __future__ import annotations

import json
import re
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).resolve().parent.parent
LICENCE_FILE = re.compile(r"(un)?licen[cs]e|copying|copyright|notice", re.IGNORECASE)
PREFACE = """permlab is built with the Rust standard library (MIT OR Apache-2.0, by the Rust Project
Developers) and with the crates below, some of them only on other platforms. Each text stands once,
under the crates that it comes with. A crate's source is at https://crates.io/crates/NAME.
"""


def cargo(*words: str) -> str:
    call = ["cargo", *words, "--locked", "--features", "python"]
    return subprocess.check_output(call, cwd=ROOT, encoding="utf-8")


def notices() -> str:
    tree = cargo("tree", "--edges", "normal,no-proc-macro", "--target", "all", "--prefix", "none")
    linked = {tuple(line.split()[:2]) for line in tree.splitlines()}
    crates_by_text: dict[str, list[str]] = {}
    for crate in json.loads(cargo("metadata", "--format-version", "1"))["packages"]:
        if crate["source"] is None or (crate["name"], f"v{crate['version']}") not in linked:
            continue
        paths = sorted(Path(crate["manifest_path"]).parent.rglob("*"))
        files = [it for it in paths if it.is_file() and LICENCE_FILE.match(it.name)]
        texts = [it.read_text("utf-8", "replace").strip() for it in files if it.suffix != ".rs"]
        authors = ", ".join(crate["authors"]) or crate["repository"]
        bare = f"It comes without a licence file. Its authors: {authors}"
        title = f"{crate['name']} {crate['version']} ({crate['license']})"
        for text in dict.fromkeys(texts or [bare]):
            crates_by_text.setdefault(text, []).append(title)
    parts = ["\n".join([*titles, "", text, ""]) for text, titles in crates_by_text.items()]
    return f"\n{'=' * 78}\n".join([PREFACE, *parts])


def with_whole_links(readme: str, repository: str, tag: str) -> str:
    def whole(link: re.Match[str]) -> str:
        label, target = link.groups()
        if label.startswith("!"):
            return f"{label}(https://raw.githubusercontent.com/{repository}/{tag}/{target})"
        return f"{label}(https://github.com/{repository}/blob/{tag}/{target})"

    return re.sub(r"(!?\[[^\]]*\])\((?!https?:|#)([^)]+)\)", whole, readme)


def main(arguments: list[str]) -> None:
    if len(arguments) not in (0, 2):
        sys.exit(__doc__)
    (ROOT / "LICENSE-THIRD-PARTY").write_text(notices(), "utf-8")
    if arguments:
        readme = ROOT / "README.md"
        readme.write_text(with_whole_links(readme.read_text("utf-8"), *arguments), "utf-8")


if __name__ == "__main__":
    main(sys.argv[1:])
