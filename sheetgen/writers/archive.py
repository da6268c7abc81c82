"""ZIP files that have the same bytes whenever and wherever they are made."""

import io
import zipfile
from collections.abc import Mapping

_PACKED_ALREADY = (".png", ".docx")
_UNIX = 3


def zip_bytes(files: Mapping[str, bytes]) -> bytes:
    stream = io.BytesIO()
    with zipfile.ZipFile(stream, "w") as archive:
        for name, data in files.items():
            # A bare entry has a fixed date.
            entry = zipfile.ZipInfo(name)
            entry.create_system, entry.external_attr = _UNIX, 0o644 << 16
            method = zipfile.ZIP_STORED if name.endswith(_PACKED_ALREADY) else zipfile.ZIP_DEFLATED
            archive.writestr(entry, data, method, compresslevel=3)
    return stream.getvalue()
