"""Who may ask, and for how much. Any web site can make a browser call a local port."""

from flask import Response, abort, request

HOST = "127.0.0.1"
LARGEST_UPLOAD, LARGEST_TEXT = 20_000_000, 1_000_000  # bytes
MOST_POINTS = 2500  # of a sweep
TOO_LARGE = (
    f"That is too large: the page takes an inventory of up to {LARGEST_UPLOAD / 1e6:g} MB and a"
    f" scenario of up to {LARGEST_TEXT / 1e6:g} MB. The command takes larger files."
)
_HEADERS = {
    # Charts carry their styles inline. No script runs but our own file.
    "Content-Security-Policy": "default-src 'none'; script-src 'self'; connect-src 'self';"
    " style-src 'self' 'unsafe-inline'; img-src 'self' data:; base-uri 'none';"
    " form-action 'self'; frame-ancestors 'none'",
    "Cross-Origin-Resource-Policy": "same-origin",
    "X-Content-Type-Options": "nosniff",
    "Referrer-Policy": "same-origin",
    "Cache-Control": "no-store",
}


def refuse_strangers() -> None:
    """Another Host is a name that was pointed at this machine; another Origin is another site."""
    port = request.environ["SERVER_PORT"]
    hosts = {f"{name}:{port}" for name in (HOST, "localhost")}
    hosts |= {HOST, "localhost"} if port == "80" else set()
    if request.headers.get("Host", "").lower() not in hosts:
        abort(403, f"This page is served only as http://{HOST}:{port}/.")
    if request.origin is not None and request.origin not in {f"http://{host}" for host in hosts}:
        abort(403, "Requests from other sites are refused.")


def protect(response: Response) -> Response:
    response.headers.update(_HEADERS)
    return response
