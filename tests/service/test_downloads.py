"""A download, whose size is not known beforehand, stops at the limit."""

import pytest
from aiohttp import web

from proxy.documents import Allowed, UnavailableError, obtain


async def test_a_large_download_is_refused(aiohttp_server, tmp_path):
    async def pour(request):
        await (response := web.StreamResponse()).prepare(request)
        for _ in range(100):
            await response.write(b" " * (1 << 20))
        return response

    app = web.Application()
    app.router.add_get("/", pour)
    url = str((await aiohttp_server(app)).make_url("/"))
    with pytest.raises(UnavailableError, match=r"limit of 2 MB \(--max-body\)"):
        await obtain(url, Allowed([url], 2), tmp_path / "download")
    assert (tmp_path / "download").stat().st_size <= 2 << 20
