"""Porter (1973): the report of `porter reproduce --out`, with a few of its figures."""

import shutil
import tempfile

from claims import destination

import porter

result = porter.reproduce()
with tempfile.TemporaryDirectory() as scratch:
    result.save(scratch, figures=(7, 9, 11))
    shutil.copytree(
        scratch,
        destination(),
        ignore=shutil.ignore_patterns("*.csv"),
        dirs_exist_ok=True,
        copy_function=shutil.copyfile,
    )
(destination() / "report.md").replace(destination() / "porter_1973.md")
print(result)
