"""The web server: its routes, its start and its end."""

import asyncio
import secrets
import socket
from collections.abc import AsyncGenerator, Callable
from contextlib import aclosing
from functools import partial
from pathlib import Path
from typing import TypeVar

import uvicorn
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import ClientDisconnect, Request
from starlette.responses import Response, StreamingResponse
from starlette.routing import Mount, Route
from starlette.types import Receive, Scope, Send

from translator.playground.catalogue import catalogue
from translator.playground.colours import pieces_of
from translator.playground.guard import LOOPBACK, Guard
from translator.playground.jobs import as_line, read_answer, read_job
from translator.playground.limits import Limits
from translator.playground.workers import Workers

_Body = TypeVar("_Body")

_JSON = "application/json"
# Said here, since what the system believes a suffix means is not always right.
_MEDIA_TYPES = {
    ".html": "text/html",
    ".css": "text/css",
    ".js": "text/javascript",
    ".svg": "image/svg+xml",
}


def listen(port: int) -> socket.socket:
    """Port 0 is any free one. Raises `OSError`."""
    return socket.create_server((LOOPBACK, port))


class Playground(uvicorn.Server):
    def __init__(
        self, listener: socket.socket, limits: Limits, on_ready: Callable[[str], None]
    ) -> None:
        """`on_ready` is given the page's address, once it answers."""
        port, token = listener.getsockname()[1], secrets.token_urlsafe(24)
        self._announce = partial(on_ready, f"http://{LOOPBACK}:{port}/{token}/")
        self._listener = listener
        self._workers = Workers(limits)
        app = Starlette(routes=[Mount(f"/{token}", routes=_routes(self._workers))])
        config = uvicorn.Config(
            Guard(app, port, token, limits),
            http="h11",
            ws="none",
            lifespan="off",
            log_level="error",
            proxy_headers=False,
            server_header=False,
            timeout_graceful_shutdown=2,
        )
        super().__init__(config)

    def serve_until_stopped(self) -> None:
        asyncio.run(self.serve([self._listener]))

    async def startup(self, sockets: list[socket.socket] | None = None) -> None:
        await self._workers.warm_up()
        await super().startup(sockets)
        self._announce()

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        await self._workers.close()
        await super().shutdown(sockets)


def _routes(workers: Workers) -> list[Route]:
    async def colour(request: Request) -> Response:
        job = await _body_of(request, read_job)
        pieces = await run_in_threadpool(pieces_of, job.text, job.language)
        return Response(as_line(pieces), media_type=_JSON)

    async def check(request: Request) -> Response:
        job = await _body_of(request, read_job)
        return Response(await workers.check(job), media_type=_JSON)

    async def run(task: str, request: Request) -> Response:
        job = await _body_of(request, read_job)
        return _Events(workers.run(task, job, request.query_params.get("run")))

    async def answer(request: Request) -> Response:
        line = await _body_of(request, read_answer)
        was_wanted = workers.answer(request.query_params.get("run", ""), line)
        return Response(as_line(was_wanted), media_type=_JSON)

    page = Path(__file__).with_name("page")
    return [
        *(_file_route(each) for each in page.iterdir() if each.suffix in _MEDIA_TYPES),
        Route("/catalogue", lambda _: Response(as_line(catalogue()), media_type=_JSON)),
        Route("/colour", colour, methods=["POST"]),
        Route("/answer", answer, methods=["POST"]),
        Route("/check", check, methods=["POST"]),
        *(Route(f"/{task}", partial(run, task), methods=["POST"]) for task in ("run", "explain")),
    ]


def _file_route(file: Path) -> Route:
    path = "/" + file.name.removesuffix("index.html")
    return Route(path, lambda _: Response(file.read_bytes(), media_type=_MEDIA_TYPES[file.suffix]))


async def _body_of(request: Request, read: Callable[[bytes], _Body]) -> _Body:
    try:
        return read(await request.body())
    except ValueError as error:
        raise HTTPException(400, str(error)) from None
    except ClientDisconnect:
        raise HTTPException(400) from None


class _Events(StreamingResponse):
    """A run's events as they happen. The run ends when the page hangs up, even a silent one."""

    def __init__(self, lines: AsyncGenerator[bytes, None]) -> None:
        super().__init__(lines, media_type="application/x-ndjson")
        self._lines = lines

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async with aclosing(self._lines), asyncio.TaskGroup() as group:
            sending = group.create_task(self.stream_response(send))
            listening = group.create_task(self.listen_for_disconnect(receive))
            sending.add_done_callback(lambda _: listening.cancel())
            listening.add_done_callback(lambda _: sending.cancel())
