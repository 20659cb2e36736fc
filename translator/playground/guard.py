"""Lets through only the requests of the page itself."""

import secrets

from starlette.datastructures import Headers, MutableHeaders
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

from translator.playground.limits import Limits

LOOPBACK = "127.0.0.1"

_POLICY = (
    "default-src 'none'",
    "script-src 'self'",
    "style-src 'self'",
    "connect-src 'self'",
    "img-src 'self' data:",
    "base-uri 'none'",
    "form-action 'none'",
    "frame-ancestors 'none'",
    "require-trusted-types-for 'script'",
)
_HEADERS = {
    "Content-Security-Policy": "; ".join(_POLICY),
    "Cache-Control": "no-store",
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
}


class Guard:
    """The token is the first part of every path, so the page's relative addresses carry it."""

    def __init__(self, app: ASGIApp, port: int, token: str, limits: Limits) -> None:
        self._app = app
        self._token = token.encode()
        self._limits = limits
        ports = [f":{port}", ""] if port == 80 else [f":{port}"]
        self._hosts = {name + each for name in (LOOPBACK, "localhost") for each in ports}

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        async def send_with_headers(message: Message) -> None:
            if message["type"] == "http.response.start":
                MutableHeaders(scope=message).update(_HEADERS)
            await send(message)

        refusal = self._refusal(scope["path"], Headers(scope=scope))
        answer = PlainTextResponse(*refusal) if refusal else self._app
        await answer(scope, receive, send_with_headers)

    def _refusal(self, path: str, headers: Headers) -> tuple[str, int] | None:
        host = headers.get("host")
        if host not in self._hosts:
            return "The playground answers only at its own address.", 403
        if any(origin != f"http://{host}" for origin in headers.getlist("origin")):
            return "The playground answers only its own page.", 403
        token = path.removeprefix("/").partition("/")[0]
        if not secrets.compare_digest(token.encode(errors="replace"), self._token):
            return (
                "Open the whole address that `medley playground` printed. It is new each time.",
                403,
            )
        if "transfer-encoding" in headers:
            return "A request must say how long it is.", 411
        if int(headers.get("content-length", 0)) > self._limits.request_bytes:
            return self._limits.too_large, 413
        return None
