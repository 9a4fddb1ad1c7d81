"""How large a mesh may be. Each limit is checked before the memory for it is taken."""

from solver.errors import ModelError, Problem

MAX_CROSSINGS = 400_000
MAX_FRAMES = 200_000
MAX_SHELLS = 60_000


def require_within(count: float, limit: int, what: str, ref: str, advice: str = "") -> None:
    if count > limit:
        raise too_large(limit, what, ref, advice)


def too_large(limit: int, what: str, ref: str, advice: str) -> ModelError:
    text = f"The model is too large: it has more than {limit:,} {what}. {advice}"
    return ModelError([Problem(ref, text.strip())])
