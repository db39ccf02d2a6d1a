"""Keeps out everyone but the person who started the page: other accounts, and other sites open in their browser."""

import secrets
from dataclasses import dataclass, field

from flask import Flask, Response, abort, request, session

from compliance.base.ceilings import MB

LOOPBACK = "127.0.0.1"
UPLOAD_BYTES = 512 * MB
_FORM_BYTES = 64 * MB  # a limits table of many thousands of rows
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; font-src 'self'; "
        "connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",  # with no-referrer, browsers would hide our own forms' Origin
    "Cross-Origin-Opener-Policy": "same-origin",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def _secret() -> str:
    return secrets.token_urlsafe(32)


@dataclass(frozen=True)
class Guards:
    port: int
    token: str = field(default_factory=_secret)  # in the address; it earns the browser a cookie
    form_token: str = field(default_factory=_secret)  # in each form, since any site's post may carry that cookie

    @property
    def address(self) -> str:
        return f"http://{LOOPBACK}:{self.port}/?token={self.token}"

    def protect(self, app: Flask) -> None:
        app.config.update(
            SECRET_KEY=_secret(),
            SESSION_COOKIE_NAME=f"compliance-{self.port}",  # browsers share a host's cookies among its ports
            SESSION_COOKIE_SAMESITE="Lax",
            MAX_CONTENT_LENGTH=UPLOAD_BYTES,
            MAX_FORM_MEMORY_SIZE=_FORM_BYTES,
            MAX_FORM_PARTS=None,  # a lab may drop thousands of small files at once
        )
        app.jinja_env.globals["form_token"] = self.form_token
        for check in (self._check_host, self._check_origin, self._check_token, self._check_form):
            app.before_request(check)
        app.after_request(_add_headers)

    def _check_host(self) -> None:
        """Another site can point its own name at this computer."""
        port = "" if self.port == 80 else f":{self.port}"
        if request.headers.get("Host", "").lower() not in (LOOPBACK + port, "localhost" + port):
            abort(403, "This page answers only at its own address on this computer.")

    def _check_origin(self) -> None:
        own = f"http://{request.host}"
        if request.headers.get("Origin", own) != own:
            abort(403, "That request came from another site, so it was refused.")

    def _check_token(self) -> None:
        if _same(request.args.get("token", ""), self.token):
            session["admitted"] = True
        elif not session.get("admitted") and request.endpoint != "assets.send":
            abort(
                403,
                "This address is incomplete, or is from an earlier start. Open lab-compliance again from its "
                "shortcut, or use the whole address that `compliance app` printed.",
            )

    def _check_form(self) -> None:
        if request.method in ("GET", "HEAD"):
            return
        if not _same(request.headers.get("X-Form-Token") or request.form.get("form_token", ""), self.form_token):
            abort(403, "That form is from an earlier start, or from another site. Nothing was changed. Reload it.")


def _same(given: str, secret: str) -> bool:
    return secrets.compare_digest(given.encode(errors="replace"), secret.encode())


def _add_headers(response: Response) -> Response:
    for name, value in _HEADERS.items():
        response.headers.setdefault(name, value)
    return response
