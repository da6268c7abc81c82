"""Waits for the page on the given port of this machine, and downloads a task's set as its button does."""

import io
import json
import sys
import time
import zipfile
from urllib.request import ProxyHandler, Request, build_opener

address, opener = f"http://127.0.0.1:{sys.argv[1]}", build_opener(ProxyHandler({}))
for _ in range(300):
    try:
        opener.open(address).close()
        break
    except OSError:
        time.sleep(1)
posted = json.dumps({"text": 'task = "12Б"\n', "name": "12Б"}).encode()
request = Request(f"{address}/api/archive", posted, {"Content-Type": "application/json", "Origin": address})
names = zipfile.ZipFile(io.BytesIO(opener.open(request).read())).namelist()
assert {"2-forces.dxf", "note.docx", "print.pdf"} <= {name.rpartition("/")[2] for name in names}, names
