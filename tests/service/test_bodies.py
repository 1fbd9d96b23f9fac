"""Bodies whose size is not known beforehand: downloads, and compressed padding."""

import gzip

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


async def test_compressed_padding_is_refused_long_before_the_limit_on_size(connect):
    body = gzip.compress(b" " * (1 << 20)) * 100
    reply = await (await connect()).post("/", data=body, headers={"Content-Encoding": "gzip"})
    assert (reply.status, "500 times its compressed size" in await reply.text()) == (413, True)
