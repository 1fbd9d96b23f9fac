"""A loopback relay to a real server, which notes the KBs that pass and can spoil exchanges."""

import asyncio
import re

from aiohttp import web

from protocol import messages as m
from tests.dig_client import DigKB


class Relay:
    def __init__(self, upstream):
        self.upstream = upstream
        self.requests = []
        self.kbs = []
        self.is_cut = False
        # Given a request's text and the real reply, gives the reply to send.
        self.spoil = self.unspoilt
        self.application = web.Application()
        self.application.router.add_post("/", self._handle)

    async def unspoilt(self, request, reply):
        return reply

    def rewrite(self, pattern, replacement):
        async def spoil(request, reply):
            return re.sub(pattern, replacement, reply, count=1, flags=re.DOTALL)

        self.spoil = spoil

    async def held(self):
        """The KBs created through the relay that the server still has."""

        def is_held(kb):
            return "Unknown KB" not in str(DigKB(self.upstream, kb).ask(m.IsConsistent()))

        return await asyncio.to_thread(lambda: list(filter(is_held, self.kbs)))

    async def _handle(self, request):
        text = await request.text()
        self.requests.append((request.headers, text))
        if not self.is_cut:
            reply = (await asyncio.to_thread(self.upstream.post, text)).decode()
            self.kbs += re.findall(r'<(?:kb uri|KB kb)="(.*?)"', reply)
            reply = await self.spoil(text, reply)
        if self.is_cut:
            request.transport.abort()
            return web.Response()
        return web.Response(text=reply) if isinstance(reply, str) else reply


async def until(condition):
    async with asyncio.timeout(30):
        while not await condition():
            await asyncio.sleep(0.05)
