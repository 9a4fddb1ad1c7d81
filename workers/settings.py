"""Where the API and the workers find each other, and what the operator has set."""

import ipaddress
import math
import os
from dataclasses import dataclass
from typing import Self
from urllib.parse import urlsplit

BROKER_VARIABLE = "KUYUY_BROKER_URL"
DATABASE_VARIABLE = "KUYUY_DATABASE_URL"
LOG_LEVELS = ("DEBUG", "INFO", "WARNING", "ERROR")
_MOST_DEFAULT_PROCESSES = 8

Network = ipaddress.IPv4Network | ipaddress.IPv6Network


class BadSettingError(ValueError):
    """The message is one line, fit for users."""


@dataclass(frozen=True)
class Settings:
    broker_url: str
    database_url: str

    @classmethod
    def from_environment(cls) -> Self:
        return cls(os.environ[BROKER_VARIABLE], os.environ[DATABASE_VARIABLE])

    def as_environment(self) -> dict[str, str]:
        return {BROKER_VARIABLE: self.broker_url, DATABASE_VARIABLE: self.database_url}


@dataclass(frozen=True)
class Policy:
    job_seconds: float = 1800
    job_memory_mb: float = 4096
    lease_seconds: float = 20
    """A job whose worker is silent for this long is given to another."""
    silence_seconds: float = 30
    """A client that sends no more of its body for this long is refused."""
    rate_per_minute: float = 12_000
    waiting_jobs: float = 1000
    waiting_batch_items: float = 100_000
    retention_days: float = math.inf
    cors_origins: tuple[str, ...] = ()
    webhook_networks: tuple[Network, ...] = ()
    """Private ones that webhooks may reach."""
    log_level: str = "INFO"

    @classmethod
    def from_environment(cls) -> Self:
        level = os.environ.get("KUYUY_LOG_LEVEL", "").upper() or cls.log_level
        if level not in LOG_LEVELS:
            raise BadSettingError(f"KUYUY_LOG_LEVEL must be one of {', '.join(LOG_LEVELS)}")
        return cls(
            _number("KUYUY_JOB_SECONDS", cls.job_seconds),
            _number("KUYUY_JOB_MEMORY_MB", cls.job_memory_mb),
            _number("KUYUY_LEASE_SECONDS", cls.lease_seconds),
            _number("KUYUY_SILENCE_SECONDS", cls.silence_seconds),
            _number("KUYUY_RATE_PER_MINUTE", cls.rate_per_minute),
            _number("KUYUY_WAITING_JOBS", cls.waiting_jobs),
            _number("KUYUY_WAITING_BATCH_ITEMS", cls.waiting_batch_items),
            _number("KUYUY_RETENTION_DAYS", cls.retention_days),
            tuple(map(_origin, _words("KUYUY_CORS_ORIGINS"))),
            tuple(map(_network, _words("KUYUY_WEBHOOK_NETWORKS"))),
            level,
        )


def usable_cores() -> int:
    if hasattr(os, "sched_getaffinity"):
        return len(os.sched_getaffinity(0))
    return os.cpu_count() or 1


def default_processes() -> int:
    return min(usable_cores(), _MOST_DEFAULT_PROCESSES)


def _words(variable: str) -> list[str]:
    return os.environ.get(variable, "").replace(",", " ").split()


def _number(variable: str, default: float) -> float:
    if not (text := os.environ.get(variable, "").strip()):
        return default
    try:
        if 0 < float(text) <= 1e8:
            return float(text)
    except ValueError:
        pass
    raise BadSettingError(f"{variable} must be a number above zero, not {text!r}")


def _origin(text: str) -> str:
    try:
        parts = urlsplit(text.lower())
        if parts.scheme in ("http", "https") and parts.netloc and parts.path in ("", "/"):
            return f"{parts.scheme}://{parts.netloc}"
    except ValueError:
        pass
    raise BadSettingError(
        f"KUYUY_CORS_ORIGINS takes origins such as https://portal.example, not {text!r}"
    )


def _network(text: str) -> Network:
    try:
        return ipaddress.ip_network(text, strict=False)
    except ValueError:
        raise BadSettingError(
            f"KUYUY_WEBHOOK_NETWORKS takes networks such as 10.1.0.0/16, not {text!r}"
        ) from None
